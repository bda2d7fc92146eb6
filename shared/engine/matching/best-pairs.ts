import type { Worker } from '../model.ts';
import { estimatePrices } from './estimate.ts';
import { levelPrices } from './level.ts';
import type { Prices } from './matcher.ts';
import { Offers, type Terms } from './offers.ts';
import type { Pairs } from './pairs.ts';
import { slotsInReach } from './reach.ts';
import { settle } from './shortest-paths.ts';
import { phaseOf, Shortlist } from './shortlist.ts';
import { NONE, roundingError, smallerFirst } from './side.ts';
import type { Sides } from './sides.ts';
import { solve } from './solve.ts';

export type { Terms };

/** The chosen pairs, in order of task. */
export interface BestPairs extends Pairs, Prices {
  readonly totalWeight: number;
}

/** With fewer nearby pairs than this for each node of the larger side, it is quickest to list them all. */
const WORTH_SHORTLISTING = 40;

/** How many of its underpriced pairs a worker adds to the shortlist at a time. */
const ADDED_PER_WORKER = 8;

/** The heaviest matching among the pairs that are in range, allowed, of positive weight and worth the trip. */
export function bestPairs(sides: Sides, termsOf: (worker: Worker) => Terms): BestPairs {
  const offers = new Offers(sides, termsOf);
  const shortlist = new Shortlist(offers, sides.tasks.length, sides.workers.length);
  const { tasks, workers } = shortlist;
  if (slotsInReach(offers.reach, 0, workers.count) <= WORTH_SHORTLISTING * Math.max(tasks.count, workers.count)) {
    shortlist.rewrite(0, (worker) => shortlist.pick(worker, offers.find(worker, tasks.price, 0), Infinity, 0));
    solve(...smallerFirst(tasks, workers), roundingError(offers.heaviest));
  } else {
    estimatePrices(shortlist);
    solveUntilProven(shortlist);
  }
  return resultOf(shortlist);
}

/**
 * Column generation: solves the shortlist exactly, then adds the pairs that its prices show to be underpriced, until
 * there is none. The prices then prove the matching best over all pairs. The list only grows, so this ends.
 */
function solveUntilProven(shortlist: Shortlist): void {
  const { offers, tasks, workers } = shortlist;
  const [smaller, larger] = smallerFirst(tasks, workers);
  const tolerance = roundingError(offers.heaviest);
  levelPrices(smaller, larger, tolerance);
  for (let round = 0, solvedSize = -1; shortlist.size > solvedSize; round++) {
    settle(smaller, larger, tolerance);
    solvedSize = shortlist.size;
    shortlist.rewrite(Infinity, (worker) => {
      const underpriced = offers.find(worker, tasks.price, workers.price[worker]! + tolerance);
      shortlist.pickUnlisted(worker, underpriced, ADDED_PER_WORKER, phaseOf(worker, round));
    });
  }
}

function resultOf({ offers, tasks, workers }: Shortlist): BestPairs {
  const { taskInSlot } = offers.reach;
  const taskPrices = new Float64Array(tasks.count);
  const slots: number[] = [];
  for (let slot = 0; slot < tasks.count; slot++) {
    taskPrices[taskInSlot[slot]!] = tasks.price[slot]!;
    if (tasks.mate[slot] !== NONE) slots.push(slot);
  }
  slots.sort((a, b) => taskInSlot[a]! - taskInSlot[b]!);
  return {
    count: slots.length,
    task: new Int32Array(slots.map((slot) => taskInSlot[slot]!)),
    worker: new Int32Array(slots.map((slot) => tasks.mate[slot]!)),
    distanceKm: new Float64Array(slots.map((slot) => offers.distanceKm(tasks.mate[slot]!, slot))),
    totalWeight: slots.reduce((sum, slot) => sum + offers.weightOf(tasks.mate[slot]!, slot), 0),
    taskPrices,
    workerPrices: workers.price,
  };
}
