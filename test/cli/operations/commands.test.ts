import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { installationIn } from '../../../shared/live/outputs.ts';
import { servicesFor } from '../../../shared/live/services.ts';
import { readHead } from '../../../shared/live/store/head.ts';
import { listPartners } from '../../../shared/live/store/partners.ts';
import { send } from '../../../shared/live/store/queues.ts';
import { readRecord, readState, writeBatch } from '../../../shared/live/store/records.ts';
import { scratchFolder } from '../../support/command.ts';
import { eventually, partnerAt, recordingTelemetry, task } from '../../support/sandbox.ts';

const bin = join(import.meta.dirname, '../../../cli/bin.ts');
const outputs = join(scratchFolder(), 'outputs.json');
let sandbox;
let services;
let inner;

const run = (...args) =>
  new Promise((resolve) => {
    execFile(process.execPath, [bin, ...args, '--outputs', outputs], (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });

beforeAll(async () => {
  const flags = ['--port', '0', '--json', '--batch-seconds', '1', '--max-hold', '1', '--outputs', outputs];
  sandbox = spawn(process.execPath, [bin, 'sandbox', ...flags], { stdio: ['ignore', 'pipe', 'ignore'] });
  const { url, keys } = JSON.parse((await once(sandbox.stdout, 'data'))[0]);
  inner = partnerAt(url, keys.inner);
  services = servicesFor(installationIn(JSON.parse(readFileSync(outputs, 'utf8'))), recordingTelemetry());
});
afterAll(() => sandbox.kill('SIGKILL'));

it('smoke passes on a sandbox, and leaves no partner and no money behind', async () => {
  const { code, stdout, stderr } = await run('smoke');
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toMatch(/assigned.*completed.*run again.*webhook.*passed/s);
  expect((await listPartners(services)).map(({ id }) => id)).toEqual(['inner', 'outer']);
  expect((await inner.get('/statements')).body.totals).toEqual([]);
});

it('audit passes, and fails once a record has been changed', async () => {
  expect(await run('audit')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('assignments 1, differences 0'),
  });
  const { recordKey } = await readHead(services, 'nyc');
  const record = await readRecord(services, recordKey);
  record.output.events[0].data.payment = 5;
  await writeBatch(services, recordKey, record, await readState(services, recordKey));
  const { code, stdout } = await run('audit', '--json');
  expect(code).toBe(1);
  expect(JSON.parse(stdout)[0].findings[0].problem).toContain('payment: 5 against 0');
});

it('redrive lists dead letters, and puts them back to be served', async () => {
  const at = services.clock.now();
  const tasks = [task('revived', { time: at, duration: 0.1 })];
  await send(services, 'dead-arrivals-nyc', [{ body: JSON.stringify({ v: 1, at, type: 'tasks', tasks }) }]);
  expect((await run('redrive')).stdout).toMatch(/^dead-ticks: 0\n.*dead-arrivals-nyc: 1\n/s);
  expect(await run('redrive', 'arrivals-nyc')).toMatchObject({
    code: 0,
    stdout: 'Moved 1 from dead-arrivals-nyc to arrivals-nyc.\n',
  });
  await eventually(async () => (await inner.events()).some(({ data }) => data.taskId === 'revived'));
});

it('redrive suggests the queue that was meant', async () => {
  expect(await run('redrive', 'reslts')).toMatchObject({ code: 1, stderr: expect.stringContaining('mean results?') });
});
