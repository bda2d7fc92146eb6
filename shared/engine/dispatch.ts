import { type AlgorithmName, algorithms } from './algorithms/index.ts';
import type { Decision, Memory } from './decision.ts';
import type { Assignment, Batch, Task } from './model.ts';
import type { Settings } from './settings.ts';

/**
 * Decides one batch (Algorithm 1, lines 6 to 12). The same arguments always give the same decision: randomness comes
 * from the seed and the batch's time. Pass each decision's `memory` to the next call, whichever algorithm that uses.
 */
export function dispatch(algorithm: AlgorithmName, batch: Batch, settings: Settings, memory: Memory): Decision {
  if (batch.tasks.length === 0 || batch.workers.length === 0) {
    return { assignments: [], dropped: overflow(batch, settings, [], memory), memory };
  }
  const outcome = algorithms[algorithm](batch, settings, memory);
  const updated = { ...memory, ...outcome.memory };
  return { ...outcome, dropped: overflow(batch, settings, outcome.assignments, updated), memory: updated };
}

/** When a full batch of tasks is left waiting, all but the newest half batch go. A task on hold has a worker, and stays. */
function overflow(batch: Batch, settings: Settings, assignments: readonly Assignment[], { held = [] }: Memory): Task[] {
  if (!settings.overflow) return [];
  const onHold = held.filter(([, since]) => batch.now - since < settings.maxHold);
  const served = new Set([...assignments.map(({ task }) => task.id), ...onHold.map(([taskId]) => taskId)]);
  const waiting = batch.tasks.filter(({ id }) => !served.has(id));
  if (waiting.length < settings.batchSize) return [];
  return waiting.slice(0, waiting.length - Math.floor(settings.batchSize / 2));
}
