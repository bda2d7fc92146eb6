import { readdirSync, readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { startCloud } from '../../../cli/sandbox/cloud.ts';
import { createHandler } from '../../../functions/results.ts';
import { findBatch } from '../../../shared/live/store/batch-index.ts';
import { readRows } from '../../../shared/live/store/rows.ts';
import { parseMarkets } from '../../../shared/market/config.ts';
import { recordingTelemetry } from '../../support/sandbox.ts';
import { restore } from '../stored.ts';

const samples = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.json'));

it.each(samples)('settles the batch of %s from its queued parts', async (name) => {
  const sample = JSON.parse(readFileSync(new URL(name, import.meta.url), 'utf8'));
  const { services, stop } = await startCloud(parseMarkets([sample.market]), recordingTelemetry());
  onTestFinished(stop);
  await restore(services, sample);
  const keys = ['task#s', 'task#t', 'worker#inner#gone'];
  expect(await readRows(services, 'nyc', keys)).toHaveLength(1);

  const Records = sample.queues.results.map((body, n) => ({ messageId: String(n), body }));
  expect(await createHandler(services)({ Records }, {})).toEqual({ batchItemFailures: [] });
  expect(await findBatch(services, 'nyc', 1)).toMatchObject({ settled: true });
  expect(await readRows(services, 'nyc', keys)).toMatchObject([
    { entry: { status: 'assigned' } },
    { entry: { status: 'assigned' } },
    { entry: { offDuty: 'signed_off' } },
  ]);
});
