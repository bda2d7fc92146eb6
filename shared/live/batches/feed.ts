import { seenBy } from '../../market/audience.ts';
import type { MarketEvent } from '../../market/events.ts';
import { isHost, type Seat } from '../../market/firms.ts';
import { sequenceOf } from '../../market/ids.ts';
import type { Services } from '../services.ts';
import {
  findBatch,
  firstRetained,
  firstUnsettled,
  type IndexedBatch,
  isRetained,
  listBatches,
} from '../store/batch-index.ts';
import { readHead } from '../store/head.ts';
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
  seat: Seat,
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

    if (concerns(batch, seat)) {
      records++;
      const unread = (await eventsOf(services, batch, seat)).slice(next.offset);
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

/** Where the next event will be. Whatever a partner reads from the API after asking this, it misses no change to it. */
export async function endOfFeed(services: Services, market: string): Promise<Place> {
  const { settled } = await readHead(services, market);
  return { sequence: await firstUnsettled(services, market, settled), offset: 0 };
}

/** One of a partner's events, if it is in the feed. */
export async function findEvent(
  services: Services,
  market: string,
  seat: Seat,
  id: string,
): Promise<MarketEvent | undefined> {
  const sequence = sequenceOf(id);
  const batch = sequence === undefined ? undefined : await findBatch(services, market, sequence);
  if (!batch || !isRetained(services, batch)) return undefined;
  return (await eventsOf(services, batch, seat)).find((event) => event.id === id);
}

function concerns({ eventCount, subjects }: IndexedBatch, seat: Seat): boolean {
  // A one-way market's events do not name the first owner, who hears of them all.
  return seat.isFirstOwner || isHost(seat) ? eventCount > 0 : subjects.includes(seat.id);
}

async function eventsOf(services: Services, batch: IndexedBatch, seat: Seat): Promise<MarketEvent[]> {
  const { input, output } = await readRecord(services, batch.recordKey);
  return output.events.flatMap((event) => seenBy(seat, event, input.firms !== undefined) ?? []);
}
