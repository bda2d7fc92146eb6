/**
 * The way of a task that is booked for later. The ticker takes it from the shelf a little before it opens, and ingest
 * shelves only what lies well beyond the ticker's reach, so nothing is put where the ticker has already looked.
 *
 *     now ──────────────── the ticker's reach ─────── ingest shelves from here ──▶
 */
import type { Market } from '../../market/config.ts';
import type { PostedTask } from '../../market/messages.ts';
import { DAY } from '../../market/time.ts';
import type { Services } from '../services.ts';
import { moveBookmark, readBookmark, readShelf } from '../store/shelf.ts';
import { sendToMarket } from './arrivals.ts';
import { hasLostQueue } from './removed-markets.ts';

/** More than two firings, so one that is late or lost delays nothing. */
const REACH_SECONDS = 150;
/** Longer than a request can take, with the difference between two clocks. */
const MARGIN_SECONDS = 60;
const TASKS_PER_MESSAGE = 500;
/** The sender of what comes off the shelf. No partner can have this id. */
const SHELF = '#shelf';
const WHOLE_SHELF_SECONDS = 365 * DAY;

export function belongsOnShelf({ opensAt = 0 }: PostedTask, now: number): boolean {
  return opensAt > now + REACH_SECONDS + MARGIN_SECONDS;
}

/** A removed market's whole shelf is queued, to be cancelled. That has a bookmark of its own, as the market may return. */
export async function queueLaterTasks(services: Services, settings: Market): Promise<void> {
  const { name: market, removedAt } = settings;
  const now = services.clock.now();
  const bookmark = removedAt === undefined ? market : `${market}#${removedAt}`;
  const before = now + (removedAt === undefined ? REACH_SECONDS : WHOLE_SHELF_SECONDS);
  const places = await Promise.all([...new Set([market, bookmark])].map((one) => readBookmark(services, one)));
  let after = places.sort().at(-1)!;
  for (let more = true; more; ) {
    const due = await readShelf(services, market, { after, before, most: TASKS_PER_MESSAGE });
    if (due.length === 0) return;
    const tasks = due.map(({ task }) => task);
    await sendToMarket(services, market, { type: 'tasks', tasks }, { at: now, sender: SHELF }).catch((error) => {
      if (!hasLostQueue(settings, error)) throw error;
      const taskIds = tasks.map(({ id }) => id);
      services.log.error("A removed market's queue is gone, so its pre-booked tasks were dropped", { market, taskIds });
    });
    after = due.at(-1)!.place;
    await moveBookmark(services, bookmark, after);
    more = due.length === TASKS_PER_MESSAGE;
  }
}
