import pMap from 'p-map';
import { z } from 'zod';
import { seenBy } from '../../market/audience.ts';
import { linesOf } from '../../market/statement.ts';
import { seatOf } from '../partners/seats.ts';
import type { Services } from '../services.ts';
import { findBatch, type IndexedBatch, markSettled, notePartDone } from '../store/batch-index.ts';
import { writeLedger } from '../store/ledger.ts';
import { listPartners } from '../store/partners.ts';
import { send } from '../store/queues.ts';
import { type Part, readPart, readRecord, writePart } from '../store/records.ts';
import { saveEntries } from '../store/rows.ts';
import { queueDeliveries } from '../webhooks/delivery.ts';
import { partsOf } from './parts.ts';

/**
 * The bus's event for a committed batch, as it reaches the results queue. The results Lambda queues the same with a
 * `part`. An earlier release overlooks that field and settles the whole batch, which does no harm.
 */
export const announcementSchema = z.object({
  detail: z.object({ v: z.literal(1), market: z.string(), sequence: z.int(), part: z.int().min(1).optional() }),
});

/**
 * Writes out one part of the results of a committed batch. Whichever part ends last marks the batch as settled. It is
 * safe to run twice, and for batches and parts in any order.
 */
export async function settle(services: Services, market: string, sequence: number, number = 0): Promise<void> {
  const batch = await findBatch(services, market, sequence);
  // A batch is listed before it is announced, so one that is missing was settled long ago and has expired.
  if (!batch || batch.settled) return;
  const part = await (number === 0 ? begin(services, market, batch) : readPart(services, batch.recordKey, number));
  if (!batch.partsDone.has(number)) await writeResults(services, part);
  const isLast = part.of === 1 || (await notePartDone(services, market, sequence, number)).size === part.of;
  if (isLast) await markSettled(services, market, batch);
}

/**
 * Writes the statement lines, hands out all the parts but the first, and returns that. Each is stored by itself, because
 * a large record is mostly position updates, which no part needs.
 */
async function begin(services: Services, market: string, batch: IndexedBatch): Promise<Part> {
  const { recordKey, sequence, partsDone } = batch;
  const record = await readRecord(services, recordKey);
  await writeLedger(services, market, batch.closedAt, linesOf(record.output.events));
  const parts = partsOf(record);
  async function handOut(part: Part, number: number): Promise<void> {
    if (number === 0 || partsDone.has(number)) return;
    await writePart(services, recordKey, number, part);
    const body = JSON.stringify({ detail: { v: 1, market, sequence, part: number } });
    await send(services, 'results', [{ body, group: market }]);
  }
  await pMap(parts, handOut, { concurrency: 4 });
  return parts[0]!;
}

/**
 * Rows come before webhooks and the feed, so that whatever a partner is told of, the API already knows. It knows workers
 * from the state, so no offer waits for the rows of a whole shift that has ended.
 */
async function writeResults(services: Services, part: Part): Promise<void> {
  await saveEntries(services, part.market.name, part.rows);
  if (part.events.length > 0) await queueWebhooks(services, part);
  await saveEntries(services, part.market.name, part.workers);
}

async function queueWebhooks(services: Services, { market, isExchange, events }: Part): Promise<void> {
  const queued = (await listPartners(services)).map((partner) => {
    const { webhook, markets } = partner;
    if (!webhook || webhook.disabled || !markets.includes(market.name)) return undefined;
    const seat = seatOf(partner, market);
    const wanted = events.filter(({ type }) => webhook.types?.includes(type) ?? true);
    return queueDeliveries(
      services,
      partner,
      wanted.flatMap((event) => seenBy(seat, event, isExchange) ?? []),
    );
  });
  await Promise.all(queued);
}
