import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { eventSchemas } from '../../../../shared/live/api/routes/events.ts';
import { eventually, openSandbox, task, worker } from '../../../support/sandbox.ts';

const cli = fileURLToPath(new URL('../../../../node_modules/@redocly/cli/bin/cli.js', import.meta.url));
let folder;
let sandbox;
const redocly = (...args) => promisify(execFile)(process.execPath, [cli, ...args], { cwd: folder });

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'crossdispatch-'));
  sandbox = await openSandbox({ acceptTimeout: 60 });
  await writeFile(join(folder, 'openapi.json'), await (await fetch(`${sandbox.url}/v1/openapi.json`)).text());
});
afterAll(() => Promise.all([sandbox.stop(), rm(folder, { recursive: true })]));

it("serves an OpenAPI document that passes Redocly's lint without a warning", async () => {
  const { stdout } = await redocly('lint', 'openapi.json', '--format', 'json');
  expect(JSON.parse(stdout).problems).toEqual([]);
});

it('takes a task from post to statement through a generated client', async () => {
  await redocly('generate-client', 'openapi.json', '--output', 'client.ts', '--args-style', 'grouped');
  const { createClient, OPERATIONS } = await import(join(folder, 'client.ts'));
  const clientFor = (key) => createClient(OPERATIONS, { serverUrl: sandbox.url, auth: { bearer: key } });
  const [yellow, green, blue] = [sandbox.inner, sandbox.outer, await sandbox.addOuter('blue')].map(({ key }) =>
    clientFor(key),
  );
  const market = 'nyc';
  const next = async (client, type) => {
    await sandbox.closeBatch();
    return eventually(async () =>
      (await client.listEvents({ path: { market } })).events.find((event) => event.type === type),
    );
  };

  await green.postWorkers({ path: { market }, body: worker('w1') });
  await yellow.postTasks({ path: { market }, body: [task('t1')] });
  const first = await next(green, 'assignment.created');

  await green.declineAssignment({ path: { market, id: first.data.assignmentId } });
  await next(yellow, 'task.requeued');
  expect(await yellow.getTask({ path: { market, id: 't1' } })).toEqual({ id: 't1', status: 'waiting' });

  await blue.postWorkers({ path: { market }, body: worker('w1', { reputation: 0.6 }) });
  const id = (await next(blue, 'assignment.created')).data.assignmentId;
  await blue.acceptAssignment({ path: { market, id } });
  await next(blue, 'assignment.accepted');
  await blue.completeAssignment({ path: { market, id } });
  await next(blue, 'assignment.completed');
  await yellow.completeAssignment({ path: { market, id }, body: { rating: 5 } });
  expect((await next(blue, 'assignment.rated')).data.reputation).toBeCloseTo(4.25 / 6.25);

  expect(await yellow.getTask({ path: { market, id: 't1' } })).toMatchObject({
    status: 'completed',
    assignment: { partnerId: 'blue', status: 'completed', rating: 5, payment: 6 },
  });
  const owed = [{ partnerId: 'blue', assignments: 1, baseCents: 600, bonusCents: 0, totalCents: 600 }];
  const totalsFor = async (client) => (await client.getStatement({ path: { market } })).totals;
  expect([await totalsFor(yellow), await totalsFor(blue), await totalsFor(green)]).toEqual([owed, owed, []]);

  const { events } = await yellow.listEvents({ path: { market } });
  expect(events.map(({ type }) => type.split('.')[1])).toEqual([
    'created',
    'declined',
    'requeued',
    'created',
    'accepted',
    'completed',
    'rated',
  ]);
  for (const event of events) expect(eventSchemas[event.type].parse(event)).toEqual(event);
});
