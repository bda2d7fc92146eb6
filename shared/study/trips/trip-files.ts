import type { Arrival, Task, Worker } from '../../engine/model.ts';
import { createRandom } from '../../engine/random.ts';
import { checkCapacity } from './4-trips/capacity.ts';
import type { Conversion } from './4-trips/trip-pass.ts';
import { coarseTimes } from './5-checks/oddities.ts';
import { missedPeriod } from './5-checks/periods.ts';
import type { TripReadOptions } from './options.ts';
import { type InputNotes, readFleets, type TripFiles } from './reading.ts';
import type { FreedWorker } from './trip.ts';

export interface Input extends InputNotes {
  /** Sorted by time. */
  readonly arrivals: Arrival[];
}

type Options = TripReadOptions & { readonly seed: number };

/** The inner fleet's pick-ups become tasks, and each fleet's drop-offs become its workers. */
export async function readTripFiles(files: TripFiles, options: Options): Promise<Input> {
  const { inner, outer, notes, warn } = await readFleets(files, options, (kind) => endsOf(kind, options));
  const tasks = inner.pickup;
  const innerWorkers = sample(inner.dropoff, options.innerWorkers, createRandom(options.seed, 1));
  const sampled = sample(outer?.dropoff ?? [], options.outerWorkers, createRandom(options.seed, 2));
  const outerWorkers = outer?.file === inner.file ? withOwnTasks(sampled, inner.dropoff) : sampled;
  checkCapacity(inner.file, tasks.length + innerWorkers.length + outerWorkers.length);

  if (outer && outerWorkers.length === 0 && options.outerWorkers !== 0) warn(`${outer.file} gives no outer workers.`);
  if (outer)
    warn(missedPeriod(inner, outer.file, outerWorkers, 'Its workers meet none of those tasks.', options.timeZone));
  const step = notes.roundedToSeconds ?? 0;
  if (Math.max(options.taskDuration, options.workerDuration) < step) {
    warn(coarseTimes(step, `few tasks and workers will meet. Try --task-duration ${step} --worker-duration ${step}.`));
  }
  return { arrivals: [...tasks, ...innerWorkers, ...outerWorkers].sort((a, b) => a.time - b.time), ...notes };
}

/** Either end of a trip is used without the other, and only the inner fleet has tasks. */
function endsOf(kind: Worker['kind'], options: Options): Conversion<Task, FreedWorker> {
  const { seed, radius, taskDuration, workerDuration } = options;
  const [letter, stream, unitCost] = kind === 'inner' ? ['i', 1, 0] : ['o', 2, options.unitCost];
  const ends: Conversion<Task, FreedWorker> = {
    needs: ['pickup-time', 'dropoff-time', 'pickup', 'dropoff', 'reward'],
    pickup({ cells, pickupTime: time, dropoffTime, read }) {
      const position = read.pickups.locate(cells);
      if (typeof position === 'string') return position;
      const reward = read.rewards.of(cells, position, dropoffTime - time);
      if (typeof reward === 'string') return reward;
      const { lat, lon } = position;
      return { kind: 'task', id: read.id(cells), time, deadline: time + taskDuration, lat, lon, reward };
    },
    dropoff({ cells, number, pickupTime, dropoffTime: time, read }, task) {
      const position = read.dropoffs.locate(cells);
      if (typeof position === 'string') return position;
      if (time < pickupTime) return 'drop-off before pick-up';
      const { lat, lon } = position;
      const reputation = Math.round(500 + 500 * createRandom(seed, stream, number)()) / 1000;
      const deadline = time + workerDuration;
      const worker = { kind, id: `${letter}${number}`, time, deadline, lat, lon, radius, reputation, unitCost };
      return task && time <= task.deadline ? { ...worker, ownTask: task.id } : worker;
    },
  };
  return kind === 'inner' ? ends : { needs: ['dropoff-time', 'dropoff'], dropoff: ends.dropoff };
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
