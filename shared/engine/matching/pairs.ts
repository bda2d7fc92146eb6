import { mayServe } from '../eligibility.ts';
import { arcKm, squaredChord } from '../geo.ts';
import type { Pair } from '../model.ts';
import { distancesIn } from './distances.ts';
import { chordLimit } from './flat-map.ts';
import { reachOf, slotsInReach } from './reach.ts';
import { requireFiniteSides, type Sides } from './sides.ts';

export type { Sides };

/** Pair `i` joins `tasks[task[i]]` to `workers[worker[i]]`. */
export interface Pairs {
  readonly count: number;
  readonly task: Int32Array;
  readonly worker: Int32Array;
  readonly distanceKm: Float64Array;
}

/** Sorted by worker, then by task. Worker `w` has the pairs from `firstOfWorker[w]` up to `firstOfWorker[w + 1]`. */
export interface PairsByWorker extends Pairs {
  readonly firstOfWorker: Int32Array;
}

/** Every pair whose task is within the worker's radius, and that the worker may serve. */
export function pairsInRange(sides: Sides): PairsByWorker {
  requireFiniteSides(sides);
  const { tasks, workers } = sides;
  const reach = reachOf(tasks, workers);
  const { taskInSlot, firstRun, runs, slots } = reach;
  const distances = distancesIn(sides);
  const capacity = slotsInReach(reach, 0, workers.length);
  const task = new Int32Array(capacity);
  const worker = new Int32Array(capacity);
  const distanceKm = new Float64Array(capacity);
  const firstOfWorker = new Int32Array(workers.length + 1);
  // One bit for each task in range of the present worker. Reading the bits back puts the tasks in order without a sort.
  const inRange = new Int32Array(Math.ceil(tasks.length / 32));
  const distanceOf = new Float64Array(tasks.length);
  let count = 0;

  for (let w = 0; w < workers.length; w++) {
    const { radius } = workers[w]!;
    const limit = chordLimit(radius);
    const x = reach.workers.x[w]!;
    const y = reach.workers.y[w]!;
    const z = reach.workers.z[w]!;
    for (let run = firstRun[w]!; run < firstRun[w + 1]!; run += 2) {
      for (let slot = runs[run]!, end = runs[run + 1]!; slot < end; slot++) {
        const chord = squaredChord(x - slots.x[slot]!, y - slots.y[slot]!, z - slots.z[slot]!);
        if (chord > limit) continue;
        const t = taskInSlot[slot]!;
        const distance = distances(t, w, arcKm(chord));
        if (distance > radius || !mayServe(sides, tasks[t]!, workers[w]!, distance)) continue;
        inRange[t >> 5]! |= 1 << (t & 31);
        distanceOf[t] = distance;
      }
    }
    for (let word = 0; word < inRange.length; word++) {
      for (let bits = inRange[word]!; bits !== 0; bits &= bits - 1) {
        const t = 32 * word + 31 - Math.clz32(bits & -bits);
        task[count] = t;
        worker[count] = w;
        distanceKm[count++] = distanceOf[t]!;
      }
      inRange[word] = 0;
    }
    firstOfWorker[w + 1] = count;
  }
  return {
    count,
    task: task.subarray(0, count),
    worker: worker.subarray(0, count),
    distanceKm: distanceKm.subarray(0, count),
    firstOfWorker,
  };
}

export function pairsOf({ tasks, workers }: Sides, { count, task, worker, distanceKm }: Pairs): Pair[] {
  return Array.from({ length: count }, (_, n) => ({
    task: tasks[task[n]!]!,
    worker: workers[worker[n]!]!,
    distanceKm: distanceKm[n]!,
  }));
}
