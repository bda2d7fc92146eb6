import { type MarketEvent, seenBy } from '../../market/events.ts';
import { sequenceOf } from '../../market/ids.ts';
import type { Services } from '../services.ts';
import { findBatch, firstRetained, type IndexedBatch, isRetained, listBatches } from '../store/batch-index.ts';
import type { Partner } from '../store/partner.ts';
import { readRecord } from '../store/records.ts';

/** The next event to read: a batch, and how many of the caller's events in it have been read. */
export interface Place {
  readonly sequence: number;
  readonly offset: number;
}

export interface Page {
  readonly events: MarketEvent[];
  readonly next: Place;
  readonly hasMore: boolean;
  /** How many batches were looked at. */
  readonly batches: number;
}

/** Bounds the work of one page, however few events it finds. */
export const MOST_RECORDS = 40;
const MOST_BATCHES = 500;
const BATCHES_AT_ONCE = 50;

/**
 * A partner's events in order, from `start` or from the beginning of retention. It stops at the first batch that is
 * not settled, so it never skips one. Returns nothing if events at `start` are past retention.
 */
export async function readFeed(
  services: Services,
  market: string,
  partner: Partner,
  start: Place | undefined,
  limit: number,
): Promise<Page | undefined> {
  const events: MarketEvent[] = [];
  let next = start ?? { sequence: await firstRetained(services, market), offset: 0 };
  let [records, batches] = [0, 0];
  const page = (hasMore: boolean): Page => ({ events, next, hasMore, batches });

  for await (const batch of listBatches(services, market, next.sequence, { pageSize: BATCHES_AT_ONCE })) {
    // A first page may have been overtaken by retention since it began. Its batch's record is still there.
    if (batch.sequence !== next.sequence || (start && !isRetained(services, batch))) return undefined;
    if (!batch.settled) break;
    if (events.length === limit || records === MOST_RECORDS || ++batches >= MOST_BATCHES) return page(true);

    if (concerns(batch, partner)) {
      records++;
      const unread = (await eventsOf(services, batch, partner)).slice(next.offset);
      const room = limit - events.length;
      events.push(...unread.slice(0, room));
      if (unread.length > room) {
        next = { sequence: batch.sequence, offset: next.offset + room };
        return page(true);
      }
    }
    next = { sequence: batch.sequence + 1, offset: 0 };
  }
  return page(false);
}

/** One of a partner's events, if it is in the feed. */
export async function findEvent(
  services: Services,
  market: string,
  partner: Partner,
  id: string,
): Promise<MarketEvent | undefined> {
  const sequence = sequenceOf(id);
  const batch = sequence === undefined ? undefined : await findBatch(services, market, sequence);
  if (!batch || !isRetained(services, batch)) return undefined;
  return (await eventsOf(services, batch, partner)).find((event) => event.id === id);
}

function concerns({ eventCount, subjects }: IndexedBatch, { id, role }: Partner): boolean {
  return role === 'inner' ? eventCount > 0 : subjects.includes(id);
}

async function eventsOf(services: Services, batch: IndexedBatch, partner: Partner): Promise<MarketEvent[]> {
  const { output } = await readRecord(services, batch.recordKey);
  return output.events.flatMap((event) => seenBy(partner, event) ?? []);
}
