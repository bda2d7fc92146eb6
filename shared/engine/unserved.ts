import { firmsAllow, hasSkillsFor, isWorthTheTrip, mayServe } from './eligibility.ts';
import { distancesIn } from './matching/distances.ts';
import { WorkerGrid } from './matching/worker-grid.ts';
import type { Batch, Task } from './model.ts';
import { basePayment } from './pricing.ts';
import type { Settings } from './settings.ts';

export type Obstacle =
  'no_worker_in_range' | 'no_worker_with_skills' | 'pays_too_little' | 'workers_taken' | 'declined';

/** One worker who could have had the task ends its search, so the search goes outwards in rings. */
const FIRST_RING_KM = 0.25;

/**
 * Why each of these tasks of the batch has no worker: what stopped the worker who came closest to having it. A worker
 * whom the task could never have counts as absent, so that the answer tells nothing of a competitor's idle workers.
 */
export function obstacles(batch: Batch, settings: Settings, tasks: readonly Task[]): Obstacle[] {
  if (tasks.length === 0) return [];
  const rules = { ...batch, speed: settings.speed };
  const distances = distancesIn(batch);
  const grid = new WorkerGrid(batch);
  const indexes = new Map(batch.tasks.map(({ id }, t) => [id, t]));
  return tasks.map((task) => {
    const t = indexes.get(task.id)!;
    const chosen = batch.reserved?.get(task.id);
    let obstacle: Obstacle = 'no_worker_in_range';
    for (let beyond = -1, within = FIRST_RING_KM; beyond < grid.widestKm; beyond = within, within *= 2) {
      const found = grid.ring(t, beyond, Math.min(within, grid.widestKm), 'all');
      for (let n = 0; n < found; n++) {
        const w = grid.worker[n]!;
        const km = distances(t, w, grid.distanceKm[n]!);
        if (km > grid.radiusKm[w]!) continue;
        const worker = batch.workers[w]!;
        if (!firmsAllow(rules, task, worker) || (chosen ?? worker.id) !== worker.id) continue;
        if (mayServe(rules, task, worker, km)) {
          const payment = basePayment(task, worker, settings, batch.minorUnit);
          if (isWorthTheTrip(task, worker, payment, km)) return 'workers_taken';
          obstacle = 'pays_too_little';
        } else if (obstacle === 'no_worker_in_range' && !hasSkillsFor(task, worker)) obstacle = 'no_worker_with_skills';
      }
    }
    return batch.barred?.get(task.id)?.size ? 'declined' : obstacle;
  });
}
