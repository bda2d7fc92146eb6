import { pMapIterable } from 'p-map';
import { InputError } from '../../input-error.ts';
import type { ReplayInput } from '../../study/replay/replay.ts';
import type { TimeWindow } from '../../study/trips/window.ts';
import type { Services } from '../services.ts';
import { type IndexedBatch, listBatches } from '../store/batch-index.ts';
import { readRecord } from '../store/records.ts';
import { Recording } from './recording.ts';

/** An arrival is recorded by the first batch to close after it, which is at most the longest `batchSeconds` later. */
export const LATE_ARRIVAL_SECONDS = 3700;

/** What partners posted to a market in a window, from its batch records, sorted by time. */
export async function recordedDay(
  services: Services,
  market: string,
  { from, to }: TimeWindow,
  asExchange: boolean,
): Promise<Pick<ReplayInput, 'arrivals' | 'lending' | 'currency'>> {
  const batches: IndexedBatch[] = [];
  for await (const batch of listBatches(services, market, 1, { newestFirst: true })) {
    if (batch.closedAt < from) break;
    if (batch.closedAt < to + LATE_ARRIVAL_SECONDS) batches.push(batch);
  }
  const recording = new Recording();
  const records = pMapIterable(batches.reverse(), ({ recordKey }) => readRecord(services, recordKey), {
    concurrency: 16,
  });
  let currency: string | undefined;
  for await (const record of records) {
    recording.add(record);
    ({ currency } = record.input.market);
  }

  const { arrivals: all, lending } = recording.replayed(asExchange);
  const arrivals = all.filter(({ time }) => time >= from && time < to);
  if (!arrivals.some(({ kind }) => kind === 'task')) throw new InputError(`${market} recorded no task on that day`);
  return { arrivals, lending, currency };
}
