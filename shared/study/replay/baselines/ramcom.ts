import { thresholdsUpTo } from '../../../engine/algorithms/greedy/greedy.ts';
import { arcKm, type Point, pointOf, squaredChord } from '../../../engine/geo.ts';
import { pairsInRange, pairsOf } from '../../../engine/matching/pairs.ts';
import type { Arrival, Assignment, Pair, Router, Task, Worker } from '../../../engine/model.ts';
import { createRandom, type Random } from '../../../engine/random.ts';
import type { Settings } from '../../../engine/settings.ts';
import { isOwnTrip } from '../own-trips.ts';
import { marketOf, type Run, type TimedAssignment, timed } from '../run.ts';
import { GoingRates } from './going-rates.ts';

interface Waiting {
  readonly worker: Worker;
  readonly point: Point;
}

/**
 * A reconstruction of RamCOM (Cheng et al., ICDE 2020). Each task is decided as it arrives. One random threshold
 * serves the whole run: a task above it goes to an inner worker if one is in range, and any other is offered to the
 * outer workers at the price that earns the platform most. Their travel cost plays no part.
 */
export function ramcom(arrivals: readonly Arrival[], { seed }: Settings, roads?: Router): Run {
  const random = createRandom(seed);
  const thresholds = thresholdsUpTo(marketOf(arrivals).maxReward);
  const threshold = thresholds[Math.floor(random() * thresholds.length)]!;
  const rates = new GoingRates();
  const workers = arrivals.filter((arrival) => arrival.kind !== 'task');
  const waiting = { inner: [] as Waiting[], outer: [] as Waiting[] };
  const assignments: TimedAssignment[] = [];
  let nextWorker = 0;

  for (const task of arrivals) {
    if (task.kind !== 'task') continue;
    while (nextWorker < workers.length && workers[nextWorker]!.time <= task.time) {
      const worker = workers[nextWorker++]!;
      waiting[worker.kind].push({ worker, point: pointOf(worker) });
    }
    rates.observe(task.reward);
    const assignment =
      (task.reward >= threshold ? assignInner(candidates(task, waiting.inner, roads)) : undefined) ??
      offerToOuter(candidates(task, waiting.outer, roads), rates, random);
    if (!assignment) continue;
    assignments.push(timed(assignment, task.time));
    const { kind } = assignment.worker;
    waiting[kind] = waiting[kind].filter(({ worker }) => worker !== assignment.worker && worker.deadline >= task.time);
  }
  return { assignments };
}

/** The waiting workers in range of the task. Those at the front who have left are removed on the way. */
function candidates(task: Task, waiting: Waiting[], roads?: Router): Pair[] {
  while (waiting.length > 0 && waiting[0]!.worker.deadline < task.time) waiting.shift();
  const to = pointOf(task);
  const pairs: Pair[] = [];
  for (const { worker, point } of waiting) {
    const distanceKm = arcKm(squaredChord(point.x - to.x, point.y - to.y, point.z - to.z));
    if (distanceKm <= worker.radius && worker.deadline >= task.time && !isOwnTrip(task, worker))
      pairs.push({ task, worker, distanceKm });
  }
  if (!roads) return pairs;
  const near = { tasks: [task], workers: pairs.map(({ worker }) => worker), roads };
  return pairsOf(near, pairsInRange(near));
}

function assignInner(pairs: readonly Pair[]): Assignment | undefined {
  if (pairs.length === 0) return undefined;
  const best = pairs.reduce((a, b) => (b.worker.reputation > a.worker.reputation ? b : a));
  return { ...best, payment: 0, bonus: 0 };
}

/** The nearest of the workers who accept gets the task. */
function offerToOuter(pairs: readonly Pair[], rates: GoingRates, random: Random): Assignment | undefined {
  const offer = pairs.length > 0 ? rates.bestOffer(pairs[0]!.task.reward, pairs.length) : undefined;
  if (!offer) return undefined;
  const willing = pairs.filter(() => random() < offer.chance);
  if (willing.length === 0) return undefined;
  const nearest = willing.reduce((a, b) => (b.distanceKm < a.distanceKm ? b : a));
  return { ...nearest, payment: offer.payment, bonus: 0 };
}
