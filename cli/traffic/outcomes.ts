import type { EventType } from '../../shared/market/events.ts';
import type { PartnerClient } from './partner-client.ts';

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
  inner: PartnerClient,
  taskIds: Iterable<string>,
  seconds: number,
): Promise<Outcomes> {
  const open = new Set(taskIds);
  const outcomes: Outcomes = { assigned: 0, expired: 0, cancelled: 0, unaccounted: 0 };
  const giveUpAt = inner.clock.now() + seconds;
  while (true) {
    for (const { type, data } of await inner.newEvents()) {
      const outcome = outcomeOf[type];
      if (outcome && 'taskId' in data && open.delete(data.taskId)) outcomes[outcome]++;
    }
    if (open.size === 0 || inner.clock.now() > giveUpAt) return { ...outcomes, unaccounted: open.size };
    await inner.clock.sleep(0.5);
  }
}
