import { isWorthTheTrip, mayServe } from './eligibility.ts';
import { distanceKm } from './geo.ts';
import { distancesIn } from './matching/distances.ts';
import type { Batch, Pair } from './model.ts';
import { isDue, KEEP_WORKER_SECONDS, secondsUntilFree, secondsUntilPickup } from './planning.ts';
import { basePayment } from './pricing.ts';
import type { Settings } from './settings.ts';

/**
 * The pairs that a dispatcher chose, as far as the rules allow them. They are set aside before any algorithm runs, so
 * that none can give the worker to another task. A worker who was chosen twice takes the task that is wanted sooner.
 */
export function reservedPairs(batch: Batch, settings: Settings): Pair[] {
  const { now, reserved } = batch;
  if (!reserved?.size) return [];
  const chosen = new Set(reserved.values());
  const workers = new Map(batch.workers.filter(({ id }) => chosen.has(id)).map((worker) => [worker.id, worker]));
  const tasks = batch.tasks.filter(({ id }) => reserved.has(id));
  return tasks
    .sort((a, b) => (a.pickupAt ?? a.time) - (b.pickupAt ?? b.time))
    .flatMap((task) => {
      const worker = workers.get(reserved.get(task.id)!);
      if (!worker || secondsUntilFree(worker, now) > 0) return [];
      const km = distancesIn({ ...batch, tasks: [task], workers: [worker] })(0, 0, distanceKm(worker, task));
      if (km > worker.radius || !mayServe(batch, task, worker, km)) return [];
      if (!isWorthTheTrip(task, worker, basePayment(task, worker, settings, batch.minorUnit), km)) return [];
      const pair = { task, worker, distanceKm: km };
      if (secondsUntilPickup(task, now) > KEEP_WORKER_SECONDS && !isDue(pair, batch, settings)) return [];
      workers.delete(worker.id);
      return [pair];
    });
}
