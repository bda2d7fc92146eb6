import { type AlgorithmName, algorithms, weighsTime } from './algorithms/index.ts';
import type { Decision, Memory, Outcome } from './decision.ts';
import { without } from './matching/sides.ts';
import type { Batch, Pair, Task } from './model.ts';
import { inPlan, secondsUntilPickup } from './planning.ts';
import { pricePairs } from './pricing.ts';
import { reservedPairs } from './reservations.ts';
import type { Settings } from './settings.ts';

/**
 * Decides one batch (Algorithm 1, lines 6 to 12). The same arguments always give the same decision: randomness comes
 * from the seed and the batch's time. Pass each decision's `memory` to the next call, whichever algorithm that uses.
 */
export function dispatch(algorithm: AlgorithmName, given: Batch, settings: Settings, memory: Memory): Decision {
  const batch = inPlan({ ...given, speed: settings.speed }, settings, weighsTime(algorithm));
  const reserved = reservedPairs(batch, settings);
  const open = without(batch, reserved);
  const hasBothSides = open.tasks.length > 0 && open.workers.length > 0;
  const outcome: Outcome = hasBothSides ? algorithms[algorithm](open, settings, memory) : { assignments: [] };
  const assignments = [...pricePairs(reserved, batch, { ...settings, beta: 0 }), ...outcome.assignments];
  const updated = { ...memory, ...outcome.memory };
  return { ...outcome, assignments, dropped: overflow(given, settings, assignments, updated), memory: updated };
}

/**
 * When a full batch of one firm's tasks is left waiting, all but its newest half batch go. A task on hold has a worker,
 * and one that is planned for later is not yet waiting, so those stay.
 */
function overflow({ now, tasks }: Batch, settings: Settings, served: readonly Pair[], { held = [] }: Memory): Task[] {
  const { batchSize, maxHold, planAhead } = settings;
  if (!settings.overflow) return [];
  const onHold = held.filter(([, since]) => now - since < maxHold);
  const staying = new Set([...served.map(({ task }) => task.id), ...onHold.map(([taskId]) => taskId)]);
  const waiting = tasks.filter((task) => !staying.has(task.id) && !(planAhead && secondsUntilPickup(task, now) > 0));
  return [...Map.groupBy(waiting, ({ platform }) => platform).values()].flatMap((ofFirm) =>
    ofFirm.length < batchSize ? [] : ofFirm.slice(0, ofFirm.length - Math.floor(batchSize / 2)),
  );
}
