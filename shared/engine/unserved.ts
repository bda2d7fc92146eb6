import { hasSkillsFor, isWorthTheTrip, mayServe } from './eligibility.ts';
import { arcKm, pointOf, squaredChord } from './geo.ts';
import type { Batch, Task } from './model.ts';
import { outerPayment } from './pricing.ts';
import type { Settings } from './settings.ts';

export type Obstacle =
  'no_worker_in_range' | 'no_worker_with_skills' | 'pays_too_little' | 'workers_taken' | 'declined';

/** Why each of these tasks of the batch has no worker: what stopped the worker who came closest to having it. */
export function obstacles(batch: Batch, { alpha }: Settings, tasks: readonly Task[]): Obstacle[] {
  const points = tasks.length > 0 ? batch.workers.map(pointOf) : [];
  return tasks.map((task) => {
    const to = pointOf(task);
    let obstacle: Obstacle = 'no_worker_in_range';
    for (let w = 0; w < points.length; w++) {
      const from = points[w]!;
      const worker = batch.workers[w]!;
      const km = arcKm(squaredChord(from.x - to.x, from.y - to.y, from.z - to.z));
      if (km > worker.radius) continue;
      if (hasSkillsFor(task, worker)) obstacle = 'pays_too_little';
      else if (obstacle === 'no_worker_in_range') obstacle = 'no_worker_with_skills';
      const payment = outerPayment(alpha, task.reward, worker.reputation, 0, batch.minorUnit);
      if (mayServe(batch, task, worker) && isWorthTheTrip(worker, payment, km)) return 'workers_taken';
    }
    return batch.barred?.get(task.id)?.size ? 'declined' : obstacle;
  });
}
