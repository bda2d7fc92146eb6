import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { eventSchemas } from '../../../../shared/live/api/routes/events.ts';
import { eventually, MIDTOWN, openSandbox, task, worker } from '../../../support/sandbox.ts';

const cli = fileURLToPath(new URL('../../../../node_modules/@redocly/cli/bin/cli.js', import.meta.url));
let folder;
let sandbox;
let clientFor;
const redocly = (...args) => promisify(execFile)(process.execPath, [cli, ...args], { cwd: folder });

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'crossdispatch-'));
  sandbox = await openSandbox({ acceptTimeout: 60 });
  await writeFile(join(folder, 'openapi.json'), await (await fetch(`${sandbox.url}/v1/openapi.json`)).text());
  await redocly('generate-client', 'openapi.json', '--output', 'client.ts', '--args-style', 'grouped');
  const { createClient, OPERATIONS } = await import(join(folder, 'client.ts'));
  clientFor = (key) => createClient(OPERATIONS, { serverUrl: sandbox.url, auth: { bearer: key } });
});
afterAll(() => Promise.all([sandbox.stop(), rm(folder, { recursive: true })]));

it("serves an OpenAPI document that passes Redocly's lint without a warning", async () => {
  const { stdout } = await redocly('lint', 'openapi.json', '--format', 'json');
  expect(JSON.parse(stdout).problems).toEqual([]);
});

it('takes a task from post to statement through a generated client', async () => {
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
  expect(await yellow.getTask({ path: { market, id: 't1' } })).toMatchObject({ id: 't1', status: 'waiting' });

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

it('takes a ride with a tip, a chilled delivery and a no-show from quote to statement', async () => {
  const [platform, partner] = [sandbox.inner, await sandbox.addOuter('red')].map(({ key }) => clientFor(key));
  const path = { market: 'nyc' };
  const at = (id) => ({ path: { ...path, id } });
  const told = async (type, taskId) => {
    await sandbox.closeBatch();
    return (await sandbox.inner.event(type, { taskId })).data;
  };
  const [harlem, dropoff] = [{ lat: 40.81, lon: -73.95 }, MIDTOWN];
  const fleet = [
    worker('car', { ...harlem, lat: 40.814 }),
    worker('van', { ...harlem, lat: 40.818, skills: ['chilled'], minPayment: 5 }),
  ];
  const quote = (skills?) => platform.getQuote({ path, body: { ...harlem, skills } });

  expect(await quote()).toEqual({ available: false });
  expect(await partner.postWorkers({ path, query: { partial: 'true' }, body: fleet })).toEqual({
    queued: 2,
    refused: [],
  });
  await eventually(async () => (await quote()).available);
  const [forRide, forFood] = [await quote(), await quote(['chilled'])];
  expect(forFood.etaSeconds).toBeGreaterThan(forRide.etaSeconds);

  const details = { name: 'Ada', phone: '+1 212 555 0142' };
  const orders = [
    task('ride', { ...harlem, dropoff, details }),
    task('food', { ...harlem, dropoff, skills: ['chilled'] }),
  ];
  await platform.postTasks({ path, body: orders });
  const [ride, food] = [await told('assignment.created', 'ride'), await told('assignment.created', 'food')];
  expect(ride).toMatchObject({ workerId: 'car', dropoff, etaSeconds: forRide.etaSeconds });
  expect(food).toMatchObject({ workerId: 'van', dropoff, etaSeconds: forFood.etaSeconds });
  expect((await platform.listTasks({ path, query: { status: 'assigned' } })).tasks).toMatchObject([
    { id: 'food' },
    { id: 'ride' },
  ]);
  expect(await partner.getAssignment(at(ride.assignmentId))).toMatchObject({ stage: 'to_pickup', details });

  const workerDetails = { name: 'Grace', plate: 'T123456C' };
  await partner.acceptAssignment({ ...at(ride.assignmentId), body: { workerDetails } });
  await partner.arriveAtPickup(at(ride.assignmentId));
  await told('assignment.arrived', 'ride');
  expect(await platform.getAssignment(at(ride.assignmentId))).toMatchObject({
    stage: 'arrived',
    etaSeconds: 0,
    workerDetails,
  });
  for (const { assignmentId } of [ride, food]) {
    await partner.confirmPickup(at(assignmentId));
    await partner.completeAssignment(at(assignmentId));
  }
  await platform.adjustAssignment({ ...at(ride.assignmentId), body: { id: 'tip', amount: 3, reason: 'tip' } });

  await partner.postWorkers({ path, body: fleet[0] });
  await platform.postTasks({ path, body: task('absent', harlem) });
  const absent = await told('assignment.created', 'absent');
  await partner.arriveAtPickup(at(absent.assignmentId));
  await partner.failAssignment({ ...at(absent.assignmentId), body: { reason: 'no_show' } });
  expect(await told('task.cancelled', 'absent')).toMatchObject({ reason: 'no_show' });
  await platform.adjustAssignment({ ...at(absent.assignmentId), body: { id: 'fee', amount: 5, reason: 'no_show' } });
  await told('assignment.adjusted', 'absent');

  const { lines, totals } = await partner.getStatement({ path });
  expect(
    lines.map(({ taskId, ending, adjustmentId, totalCents }) => [taskId, ending ?? adjustmentId, totalCents]),
  ).toEqual([
    ['ride', 'reported', 800],
    ['food', 'reported', 800],
    ['ride', 'tip', 300],
    ['absent', 'fee', 500],
  ]);
  expect(totals).toMatchObject([{ assignments: 2, adjustments: 2, adjustmentCents: 800, totalCents: 2400 }]);
  expect((await platform.getStatement({ path, query: { partner: 'red' } })).totals).toEqual(totals);
  expect(await partner.getWorker(at('van'))).toMatchObject({ status: 'off_duty' });
  const { events } = await platform.listTaskEvents(at('ride'));
  expect(events.map(({ type }) => type.split('.')[1])).toEqual([
    'created',
    'accepted',
    'arrived',
    'picked_up',
    'completed',
    'adjusted',
  ]);
  for (const event of await sandbox.inner.events()) expect(eventSchemas[event.type].parse(event)).toEqual(event);
});
