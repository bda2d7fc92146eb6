import { z } from 'zod';
import { seenBy } from '../../market/audience.ts';
import type { Entry } from '../../market/entries.ts';
import { linesOf } from '../../market/statement.ts';
import { seatOf } from '../partners/seats.ts';
import type { Services } from '../services.ts';
import { findBatch, type IndexedBatch, markSettled, noteRowsDone } from '../store/batch-index.ts';
import { writeLedger } from '../store/ledger.ts';
import { listPartners } from '../store/partners.ts';
import { type BatchRecord, readRecord } from '../store/records.ts';
import { saveEntries } from '../store/rows.ts';
import { queueDeliveries } from '../webhooks/delivery.ts';

export const ROWS_PER_CHECKPOINT = 2000;

/** The bus's event for a committed batch, as it reaches the results queue. */
export const announcementSchema = z.object({
  detail: z.object({ v: z.literal(1), market: z.string(), sequence: z.int() }),
});

/** A task's row never names an assignment that has none. */
const SAVING_ORDER: Record<Entry['kind'], number> = { adjustment: 0, assignment: 0, task: 1, worker: 2 };

/**
 * Writes out the results of a committed batch. It is safe to run twice, and for batches in any order. Rows come
 * before webhooks and the feed, so that whatever a partner is told of, the API already knows. It knows workers from
 * the state, so no offer waits for the rows of a whole shift that has ended.
 */
export async function settle(services: Services, market: string, sequence: number): Promise<void> {
  const batch = await findBatch(services, market, sequence);
  // A batch is listed before it is announced, so one that is missing was settled long ago and has expired.
  if (!batch || batch.settled) return;
  const record = await readRecord(services, batch.recordKey);
  const { events, saved } = record.output;
  const rows = saved.toSorted((a, b) => SAVING_ORDER[a.kind] - SAVING_ORDER[b.kind]);
  const beforeWorkers = rows.filter(({ kind }) => kind !== 'worker');
  if (batch.rowsDone <= beforeWorkers.length) {
    await Promise.all([
      saveRows(services, market, batch, beforeWorkers, batch.rowsDone),
      writeLedger(services, market, batch.closedAt, linesOf(events)),
    ]);
    if (events.length > 0) await queueWebhooks(services, record);
  }
  await saveRows(services, market, batch, rows, Math.max(batch.rowsDone, beforeWorkers.length));
  await markSettled(services, market, batch);
}

/** After an outage, one batch can end more rides than a Lambda has time to save. The next try goes on from there. */
async function saveRows(
  services: Services,
  market: string,
  { sequence }: IndexedBatch,
  rows: readonly Entry[],
  from: number,
): Promise<void> {
  for (let done = from; done < rows.length; done += ROWS_PER_CHECKPOINT) {
    if (done > from) await noteRowsDone(services, market, sequence, done);
    await saveEntries(services, market, rows.slice(done, done + ROWS_PER_CHECKPOINT));
  }
}

async function queueWebhooks(services: Services, { input, output: { events } }: BatchRecord): Promise<void> {
  const queued = (await listPartners(services)).map((partner) => {
    const { webhook, markets } = partner;
    if (!webhook || webhook.disabled || !markets.includes(input.market.name)) return undefined;
    const seat = seatOf(partner, input.market);
    const wanted = events.filter(({ type }) => webhook.types?.includes(type) ?? true);
    return queueDeliveries(
      services,
      partner,
      wanted.flatMap((event) => seenBy(seat, event, input.firms !== undefined) ?? []),
    );
  });
  await Promise.all(queued);
}
