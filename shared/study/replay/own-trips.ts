import type { Batch, Task, Worker } from '../../engine/model.ts';
import type { FreedWorker } from '../trips/trip.ts';

/** A worker who appears at the end of a trip cannot serve that trip's own pick-up. */
export function isOwnTrip(task: Task, worker: FreedWorker): boolean {
  return worker.ownTask === task.id;
}

export function barOwnTrips(workers: readonly Worker[]): Batch['barred'] {
  const barred = new Map<string, Set<string>>();
  for (const { id, ownTask } of workers as readonly FreedWorker[]) {
    if (ownTask !== undefined) barred.set(ownTask, (barred.get(ownTask) ?? new Set<string>()).add(id));
  }
  return barred;
}
