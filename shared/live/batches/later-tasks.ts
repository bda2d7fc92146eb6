/**
 * The way of a task that is booked for later. The ticker takes it from the shelf a little before it opens, and ingest
 * shelves only what lies well beyond the ticker's reach, so nothing is put where the ticker has already looked.
 *
 *     now ──────────────── the ticker's reach ─────── ingest shelves from here ──▶
 */
import pMap from 'p-map';
import { messageOf, type PostedTask } from '../../market/messages.ts';
import type { Services } from '../services.ts';
import { send } from '../store/queues.ts';
import { moveBookmark, readBookmark, readShelf } from '../store/shelf.ts';
import { arrivalsQueue } from '../wiring.ts';

/** More than two firings, so one that is late or lost delays nothing. */
const REACH_SECONDS = 150;
/** Longer than a request can take, with the difference between two clocks. */
const MARGIN_SECONDS = 60;
const TASKS_PER_MESSAGE = 500;
const MARKETS_AT_ONCE = 10;

export function belongsOnShelf({ opensAt = 0 }: PostedTask, now: number): boolean {
  return opensAt > now + REACH_SECONDS + MARGIN_SECONDS;
}

/** One market's failure leaves the others served. */
export async function queueLaterTasks(services: Services): Promise<void> {
  const queue = (market: string): Promise<void> =>
    queueDue(services, market).catch((error) =>
      services.log.error('Tasks for later were not queued', { market, error }),
    );
  await pMap(services.markets.keys(), queue, { concurrency: MARKETS_AT_ONCE });
}

async function queueDue(services: Services, market: string): Promise<void> {
  const now = services.clock.now();
  let after = await readBookmark(services, market);
  for (let more = true; more; ) {
    const due = await readShelf(services, market, { after, before: now + REACH_SECONDS, most: TASKS_PER_MESSAGE });
    if (due.length === 0) return;
    const message = messageOf({ type: 'tasks', tasks: due.map(({ task }) => task) }, now);
    await send(services, arrivalsQueue(market), [{ body: JSON.stringify(message) }]);
    after = due.at(-1)!.place;
    await moveBookmark(services, market, after);
    more = due.length === TASKS_PER_MESSAGE;
  }
}
