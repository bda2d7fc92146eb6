import type { Clock } from '../../shared/live/store/clock.ts';
import type { EventType } from '../../shared/market/events.ts';
import type { Feed } from './feed.ts';

export interface Outcomes {
  assigned: number;
  expired: number;
  cancelled: number;
  /** Tasks of which the feed had said nothing when time ran out. */
  unaccounted: number;
}

const outcomeOf: Partial<Record<EventType, keyof Outcomes>> = {
  'assignment.created': 'assigned',
  'task.expired': 'expired',
  'task.cancelled': 'cancelled',
};

/** Reads the inner platform's feed until it has told of every task, or `seconds` have passed. */
export async function awaitOutcomes(
  feed: Feed,
  clock: Clock,
  taskIds: Iterable<string>,
  seconds: number,
): Promise<Outcomes> {
  const open = new Set(taskIds);
  const outcomes: Outcomes = { assigned: 0, expired: 0, cancelled: 0, unaccounted: 0 };
  const giveUpAt = clock.now() + seconds;
  while (true) {
    for (const { type, data } of await feed.unread()) {
      const outcome = outcomeOf[type];
      if (outcome && 'taskId' in data && open.delete(data.taskId)) outcomes[outcome]++;
    }
    if (open.size === 0 || clock.now() > giveUpAt) return { ...outcomes, unaccounted: open.size };
    await clock.sleep(0.5);
  }
}
