import { maximumWeightMatching } from '../../engine/matching/matcher.ts';
import { pairsInRange, type Sides } from '../../engine/matching/pairs.ts';
import type { Arrival, Router } from '../../engine/model.ts';
import { basePayment } from '../../engine/pricing.ts';
import type { Settings } from '../../engine/settings.ts';
import { outerRevenue, overallUtility } from '../../engine/utility.ts';
import { InputError } from '../../input-error.ts';
import { isOwnTrip } from './own-trips.ts';

/** Keeps the graph and the matcher's copy of it near a gigabyte. */
const MAX_PAIRS = 20_000_000;

/** Workers who arrive one after another are present with much the same tasks, so their pairs are listed together. */
const GROUP_SIZE = 32;

/** A sample of this many groups refuses at once an input that it puts this far over the limit. */
const SAMPLED_GROUPS = 100;
const CLEARLY_OVER = 1.25;

/**
 * The greatest overall utility, with no bonus, open to someone who knew every arrival in advance: one matching over
 * all pairs that are in range and ever present together. No algorithm that pays these prices can exceed it.
 */
export function hindsightBound(
  arrivals: readonly Arrival[],
  settings: Settings,
  roads?: Router,
  maxPairs: number = MAX_PAIRS,
): number {
  const tasks = arrivals.filter((arrival) => arrival.kind === 'task');
  const workers = arrivals.filter((arrival) => arrival.kind !== 'task');

  const stride = Math.ceil(workers.length / GROUP_SIZE / SAMPLED_GROUPS);
  let estimate = 0;
  forEachPair({ tasks, workers, roads }, settings, stride, () => {
    estimate += stride;
    if (estimate > maxPairs * CLEARLY_OVER) throw tooLarge(maxPairs);
  });

  // The system hands out zeroed pages on first use, so the unused ends of these cost nothing.
  const capacity = Math.min(maxPairs, tasks.length * workers.length);
  const [task, worker, weight] = [new Int32Array(capacity), new Int32Array(capacity), new Float64Array(capacity)];
  let count = 0;
  forEachPair({ tasks, workers, roads }, settings, 1, (t, w, utility) => {
    if (count === maxPairs) throw tooLarge(maxPairs);
    task[count] = t;
    worker[count] = w;
    weight[count++] = utility;
  });
  return maximumWeightMatching({
    taskCount: tasks.length,
    workerCount: workers.length,
    task: task.subarray(0, count),
    worker: worker.subarray(0, count),
    weight: weight.subarray(0, count),
  }).totalWeight;
}

/** Visits the allowed pairs of every `stride`-th group of workers. Both sides are in order of time. */
function forEachPair(
  { tasks, workers, roads }: Sides,
  settings: Settings,
  stride: number,
  visit: (t: number, w: number, utility: number) => void,
): void {
  let present: number[] = [];
  let nextTask = 0;
  for (let first = 0; first < workers.length; first += GROUP_SIZE * stride) {
    const group = workers.slice(first, first + GROUP_SIZE);
    const groupLeaves = Math.max(...group.map(({ deadline }) => deadline));
    while (nextTask < tasks.length && tasks[nextTask]!.time <= groupLeaves) present.push(nextTask++);
    present = present.filter((t) => tasks[t]!.deadline >= group[0]!.time);

    const pairs = pairsInRange({ tasks: present.map((t) => tasks[t]!), workers: group, roads });
    for (let pair = 0; pair < pairs.count; pair++) {
      const t = present[pairs.task[pair]!]!;
      const w = first + pairs.worker[pair]!;
      const task = tasks[t]!;
      const worker = workers[w]!;
      if (task.time > worker.deadline || worker.time > task.deadline || isOwnTrip(task, worker)) continue;
      const payment = basePayment(task, worker, settings);
      const assignment = { task, worker, distanceKm: pairs.distanceKm[pair]!, payment };
      if (worker.kind === 'inner' || outerRevenue(assignment) > 0)
        visit(t, w, overallUtility(assignment, settings.omega));
    }
  }
}

function tooLarge(maxPairs: number): InputError {
  return new InputError(
    `--bound: this input has more than ${maxPairs.toLocaleString('en-US')} possible pairs, too many to hold in memory. ` +
      'Replay a shorter stretch with --from and --to, or leave out --bound.',
  );
}
