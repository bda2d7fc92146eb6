import { afterEach, expect, it } from 'vitest';
import { startLambdas } from '../../../../cli/sandbox/lambdas.ts';
import { servicesFor } from '../../../../shared/live/services.ts';
import { listBatches } from '../../../../shared/live/store/batch-index.ts';
import { readHead } from '../../../../shared/live/store/head.ts';
import { readRecord } from '../../../../shared/live/store/records.ts';
import { eventually, openSandbox, partnerAt, recordingTelemetry, task, worker } from '../../../support/sandbox.ts';

let sandbox;
afterEach(() => sandbox.stop());

const batches = () => Array.fromAsync(listBatches(sandbox.services, 'nyc', 1));

it('closes a batch by time alone', async () => {
  sandbox = await openSandbox({ batchSeconds: 1, batchSize: 500 });
  await sandbox.inner.queue('POST', '/tasks', task('t1'));
  await sandbox.outer.queue('POST', '/workers', worker('w1'));
  await sandbox.inner.event('assignment.created');
  expect((await batches()).find(({ summary }) => summary.assigned === 1).cause).toBe('time');
});

it('closes a batch early when it is deep enough, and not before', async () => {
  // The next close by time is over half an hour away, whatever the time is now.
  const now = Date.now() / 1000;
  const batchSeconds = Array.from({ length: 1000 }, (_, i) => 3600 - i).find((length) => now % length < length - 1800);
  sandbox = await openSandbox({ batchSeconds, batchSize: 3 });
  await sandbox.outer.queue('POST', '/workers', worker('w1'));
  await sandbox.inner.queue('POST', '/tasks', [task('t1'), task('t2')]);
  await sandbox.inner.queue('POST', '/tasks', task('t2'));
  await sandbox.inner.queue('POST', '/tasks', task('t3', { reward: 50 }));
  await sandbox.inner.event('assignment.created', { taskId: 't3' });
  expect(await batches()).toMatchObject([{ cause: 'depth', summary: { tasks: 3, assigned: 1 } }]);
});

it('carries the bandit on from DynamoDB after a cold start', async () => {
  sandbox = await openSandbox({ algorithm: 'ucb', maxReward: 50 });
  async function pull(inner, id) {
    await inner.queue('POST', '/workers', worker(id));
    await inner.queue('POST', '/tasks', task(id, { reward: 40 }));
    await inner.event('assignment.created', { taskId: id });
    return (await readHead(sandbox.services, 'nyc')).arms;
  }
  await pull(sandbox.inner, 'a');
  const before = await pull(sandbox.inner, 'b');
  expect(before.map(({ pulls }) => pulls)).toEqual([1, 1, 0, 0]);

  await sandbox.lambdas.stop();
  const cold = await startLambdas(servicesFor(sandbox.cloud.location, recordingTelemetry()));
  try {
    const after = await pull(partnerAt(cold.url, sandbox.keys.inner), 'c');
    expect(after.map(({ pulls }) => pulls)).toEqual([1, 1, 1, 0]);
    const last = (await batches()).findLast(({ summary }) => summary.assigned === 1);
    expect((await readRecord(sandbox.services, last.recordKey)).input.arms).toEqual(before);
  } finally {
    await cold.stop();
  }
});

it('writes nothing for a tick that finds an idle market', async () => {
  sandbox = await openSandbox();
  await eventually(async () => (await readHead(sandbox.services, 'nyc')).sequence === 1);
  await sandbox.closeBatch();
  await sandbox.closeBatch();
  expect((await readHead(sandbox.services, 'nyc')).sequence).toBe(1);
});
