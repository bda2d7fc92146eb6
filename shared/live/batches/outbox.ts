/**
 * What follows a commit: the batch is listed in the index and announced on the bus, and the results Lambda marks it
 * settled. Any of that can be cut short, so each tick first finishes what the last one left.
 */

import { keepBooks } from '../console-data/keep.ts';
import type { Services } from '../services.ts';
import { indexBatch, listBatches } from '../store/batch-index.ts';
import { publish } from '../store/bus.ts';
import type { Head } from '../store/head.ts';
import { type BatchRecord, readRecord } from '../store/records.ts';
import { BATCH_COMMITTED } from '../wiring.ts';

/** A batch that is unsettled for this long is announced again, this often: the bus can lose an event in silence. */
const REMIND_SECONDS = 60;
const MOST_REMINDERS = 50;

/** Lists and announces the head's batch. The next commit replaces the head, so it must wait until this returns. */
export async function publishBatch(services: Services, head: Head, record: BatchRecord): Promise<Head> {
  await keepBooks(services, record);
  await indexBatch(services, head.recordKey, record);
  await announce(services, record.input.market.name, [head.sequence]);
  return { ...head, published: head.sequence };
}

/** Returns the head with its progress up to date, and how long the oldest unsettled batch has waited. */
export async function catchUp(services: Services, market: string, found: Head): Promise<{ head: Head; lag: number }> {
  let head = found;
  if (head.published < head.sequence)
    head = await publishBatch(services, head, await readRecord(services, head.recordKey));
  if (head.settled >= head.sequence) return { head, lag: 0 };

  const now = services.clock.now();
  const mayRemind = now - head.remindedAt >= REMIND_SECONDS;
  const overdue: number[] = [];
  let lag: number | undefined;
  for await (const batch of listBatches(services, market, head.settled + 1, { pageSize: 100 })) {
    if (batch.settled) {
      if (lag === undefined) head = { ...head, settled: batch.sequence, settledAt: batch.closedAt };
      continue;
    }
    lag ??= now - batch.closedAt;
    if (!mayRemind || now - batch.closedAt < REMIND_SECONDS || overdue.length === MOST_REMINDERS) break;
    overdue.push(batch.sequence);
  }
  if (overdue.length > 0) {
    await announce(services, market, overdue);
    head = { ...head, remindedAt: now };
  }
  return { head, lag: lag ?? 0 };
}

/** Matching goes on while the bus is down; the reminders make up for it. */
async function announce(services: Services, market: string, sequences: number[]): Promise<void> {
  const details = sequences.map((sequence) => ({ market, sequence }));
  await publish(services, BATCH_COMMITTED, details).catch((error) =>
    services.log.warn('Batches were not announced', { market, sequences, error }),
  );
}
