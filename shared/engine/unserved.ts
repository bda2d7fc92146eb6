import { firmsAllow, hasSkillsFor, isWorthTheTrip, mayServe } from './eligibility.ts';
import { arcKm, pointOf, squaredChord } from './geo.ts';
import { distancesIn } from './matching/distances.ts';
import type { Batch, Task } from './model.ts';
import { basePayment } from './pricing.ts';
import type { Settings } from './settings.ts';

export type Obstacle =
  'no_worker_in_range' | 'no_worker_with_skills' | 'pays_too_little' | 'workers_taken' | 'declined';

/**
 * Why each of these tasks of the batch has no worker: what stopped the worker who came closest to having it. A worker
 * whom the task could never have counts as absent, so that the answer tells nothing of a competitor's idle workers.
 */
export function obstacles(batch: Batch, settings: Settings, tasks: readonly Task[]): Obstacle[] {
  if (tasks.length === 0) return [];
  const rules = { ...batch, speed: settings.speed };
  const points = batch.workers.map(pointOf);
  const distances = distancesIn(batch);
  const indexes = new Map(batch.tasks.map(({ id }, t) => [id, t]));
  return tasks.map((task) => {
    const t = indexes.get(task.id)!;
    const to = pointOf(task);
    const chosen = batch.reserved?.get(task.id);
    let obstacle: Obstacle = 'no_worker_in_range';
    for (let w = 0; w < points.length; w++) {
      const from = points[w]!;
      const worker = batch.workers[w]!;
      const km = distances(t, w, arcKm(squaredChord(from.x - to.x, from.y - to.y, from.z - to.z)));
      if (km > worker.radius || !firmsAllow(rules, task, worker) || (chosen ?? worker.id) !== worker.id) continue;
      if (mayServe(rules, task, worker, km)) {
        const payment = basePayment(task, worker, settings, batch.minorUnit);
        if (isWorthTheTrip(task, worker, payment, km)) return 'workers_taken';
        obstacle = 'pays_too_little';
      } else if (obstacle === 'no_worker_in_range' && !hasSkillsFor(task, worker)) obstacle = 'no_worker_with_skills';
    }
    return batch.barred?.get(task.id)?.size ? 'declined' : obstacle;
  });
}
