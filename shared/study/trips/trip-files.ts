import type { Arrival, Worker } from '../../engine/model.ts';
import { createRandom } from '../../engine/random.ts';
import { checkCapacity } from './4-trips/capacity.ts';
import { TripEndsPass } from './4-trips/trip-ends.ts';
import type { TripReadOptions } from './4-trips/trip-pass.ts';
import { type InputNotes, Reading, type TripFiles } from './reading.ts';
import type { FreedWorker } from './trip.ts';

export interface Input extends InputNotes {
  /** Sorted by time. */
  readonly arrivals: Arrival[];
}

/** The inner fleet's pick-ups become tasks, and each fleet's drop-offs become its workers. */
export async function readTripFiles(
  files: TripFiles,
  options: TripReadOptions & { readonly seed: number },
): Promise<Input> {
  const { seed } = options;
  const reading = new Reading(files, options);
  const { inner, outer } = await reading.read((file, header) => new TripEndsPass(file, header, seed));
  const isInCity = reading.cityAround(
    [inner.tasks, inner.workers, outer?.workers ?? []].find((ends) => ends.length > 0),
  );
  const tasks = reading.usable(inner, 'pickup', inner.tasks, isInCity);
  const workersOf = (fleet: typeof outer): Worker[] =>
    fleet ? reading.usable(fleet, 'dropoff', fleet.workers, isInCity) : [];
  const innerWorkers = sample(workersOf(inner), options.innerWorkers, createRandom(seed, 1));
  const sampled = sample(workersOf(outer), options.outerWorkers, createRandom(seed, 2));
  const outerWorkers = reading.outerFile?.name === files.inner.name ? withOwnTasks(sampled, inner.workers) : sampled;
  checkCapacity(files.inner.name, tasks.length + innerWorkers.length + outerWorkers.length);

  reading.reviewFares(tasks);
  const { outerFile } = reading;
  if (outerFile && outerWorkers.length === 0 && options.outerWorkers !== 0) {
    reading.warn(`${outerFile.name} gives no outer workers`);
  }
  reading.comparePeriods(tasks, outerWorkers, 'Its workers meet none of those tasks.');
  reading.warnOfRounding((step) =>
    Math.max(options.taskDuration, options.workerDuration) < step
      ? `so few tasks and workers will meet. Try --task-duration ${step} --worker-duration ${step}.`
      : undefined,
  );
  const arrivals = [...tasks, ...innerWorkers, ...outerWorkers].sort((a, b) => a.time - b.time);
  return { arrivals, ...reading.notes };
}

/** A trip that counts for both fleets ends in two workers, whose ids differ in the first letter. */
function withOwnTasks(outer: readonly Worker[], inner: readonly FreedWorker[]): FreedWorker[] {
  const ownTasks = new Map(inner.flatMap(({ id, ownTask }) => (ownTask ? [[`o${id.slice(1)}`, ownTask]] : [])));
  return outer.map((worker) => (ownTasks.has(worker.id) ? { ...worker, ownTask: ownTasks.get(worker.id) } : worker));
}

/** Exactly `size` of the workers, each as likely as any other, in their own order (Knuth's selection sampling). */
function sample(workers: Worker[], size: number | undefined, random: () => number): Worker[] {
  if (size === undefined) return workers;
  const chosen: Worker[] = [];
  for (const [index, worker] of workers.entries()) {
    if (random() * (workers.length - index) < size - chosen.length) chosen.push(worker);
  }
  return chosen;
}
