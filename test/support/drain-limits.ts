import { onTestFinished } from 'vitest';
import { DRAIN_LIMITS } from '../../shared/live/batches/drain.ts';

/** Until the test ends, a batch takes a fifth as much, so that a backlog is quick to make. */
export function lowerDrainLimits() {
  const { messages, items } = DRAIN_LIMITS;
  Object.assign(DRAIN_LIMITS, { messages: messages / 5, items: items / 5 });
  onTestFinished(() => void Object.assign(DRAIN_LIMITS, { messages, items }));
}
