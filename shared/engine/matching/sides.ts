import type { Rules } from '../eligibility.ts';
import type { Arrival, Batch, Pair } from '../model.ts';

/** The two sides of a batch, and what else decides who may be paired. */
export type Sides = Pick<Batch, 'tasks' | 'workers' | 'minorUnit'> & Rules;

/** What is left of a batch once these pairs are made. */
export function without(batch: Batch, pairs: readonly Pair[]): Batch {
  if (pairs.length === 0) return batch;
  const taken = new Set(pairs.flatMap(({ task, worker }) => [task, worker]));
  return {
    ...batch,
    tasks: batch.tasks.filter((task) => !taken.has(task)),
    workers: batch.workers.filter((worker) => !taken.has(worker)),
  };
}

/** NaN fails every comparison, so it would lose pairs silently. */
export function requireFiniteSides({ tasks, workers }: Sides): void {
  for (const task of tasks) {
    requireFinite(task.lat, 'latitude', task);
    requireFinite(task.lon, 'longitude', task);
    requireFinite(task.reward, 'reward', task);
  }
  for (const worker of workers) {
    const { lat, lon, radius, reputation, unitCost } = worker;
    if (Number.isFinite(lat + lon + radius + reputation + unitCost) && radius >= 0) continue;
    requireFinite(worker.lat, 'latitude', worker);
    requireFinite(worker.lon, 'longitude', worker);
    requireFinite(worker.radius, 'radius', worker, 0);
    requireFinite(worker.reputation, 'reputation', worker);
    requireFinite(worker.unitCost, 'unit cost', worker);
  }
}

export function requireFinite(value: number, name: string, owner: Arrival, least = -Infinity): void {
  if (Number.isFinite(value) && value >= least) return;
  const whose = `${owner.kind === 'task' ? 'task' : 'worker'} ${JSON.stringify(owner.id)}`;
  const rule = Number.isFinite(value) ? `${least} or more` : 'a finite number';
  throw new RangeError(`The ${name} of ${whose} is ${value}, and must be ${rule}.`);
}
