import { type AlgorithmName, algorithms } from './algorithms/index.ts';
import type { Decision, Memory } from './decision.ts';
import type { Assignment, Batch, Task } from './model.ts';
import { isDue, secondsUntilFree } from './planning.ts';
import { pricePairs } from './pricing.ts';
import { reservedPairs } from './reservations.ts';
import type { Settings } from './settings.ts';

/**
 * Decides one batch (Algorithm 1, lines 6 to 12). The same arguments always give the same decision: randomness comes
 * from the seed and the batch's time. Pass each decision's `memory` to the next call, whichever algorithm that uses.
 */
export function dispatch(algorithm: AlgorithmName, batch: Batch, settings: Settings, memory: Memory): Decision {
  const all = {
    ...batch,
    speed: settings.speed,
    workers: batch.workers.filter((w) => !secondsUntilFree(w, batch.now)),
  };
  const chosen = reservedPairs(all, settings);
  const taken = new Set(chosen.flatMap(({ task, worker }) => [task, worker]));
  const rest = {
    ...all,
    tasks: all.tasks.filter((t) => !taken.has(t)),
    workers: all.workers.filter((w) => !taken.has(w)),
  };
  const isEmpty = rest.tasks.length === 0 || rest.workers.length === 0;
  const outcome = isEmpty ? { assignments: [] } : algorithms[algorithm](rest, settings, memory);
  const updated = { ...memory, ...outcome.memory };
  const assignments = [...pricePairs(chosen, all, { ...settings, beta: 0 }), ...outcome.assignments].filter((pair) =>
    isDue(pair, all, settings),
  );
  return { ...outcome, assignments, dropped: overflow(batch, settings, assignments, updated), memory: updated };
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
