import { distanceKm } from '../../../../shared/engine/geo.ts';
import type { Terms } from '../../../../shared/engine/matching/best-pairs.ts';
import type { Graph } from '../../../../shared/engine/matching/matcher.ts';
import type { Sides } from '../../../../shared/engine/matching/pairs.ts';
import type { Worker } from '../../../../shared/engine/model.ts';

/** A degree of latitude is a little longer than this. */
const KM_PER_DEGREE = 111;

/** The rules of `bestPairs` written out plainly, with none of its code, to check it against. */
export function allowedPairs({ tasks, workers, barred }: Sides, termsOf: (worker: Worker) => Terms): Graph {
  const edges = { task: [] as number[], worker: [] as number[], weight: [] as number[] };
  workers.forEach((worker, w) => {
    const { gain, costPerKm, payShare } = termsOf(worker);
    tasks.forEach((task, t) => {
      if (Math.abs(task.lat - worker.lat) * KM_PER_DEGREE > worker.radius) return;
      const distance = distanceKm(task, worker);
      const weight = task.reward * gain - costPerKm * distance;
      if (distance > worker.radius || weight <= 0 || barred?.get(task.id)?.has(worker.id)) return;
      if (worker.kind === 'outer' && Math.round(task.reward * payShare * 100) / 100 <= worker.unitCost * distance)
        return;
      edges.task.push(t);
      edges.worker.push(w);
      edges.weight.push(weight);
    });
  });
  return { taskCount: tasks.length, workerCount: workers.length, ...edges };
}
