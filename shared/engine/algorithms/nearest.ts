import type { Outcome } from '../decision.ts';
import { isBorrowed, paysForTrip } from '../eligibility.ts';
import { nearPairs, type Weights } from '../matching/near-pairs.ts';
import { pairsOf, type Sides } from '../matching/pairs.ts';
import type { Batch, Pair, Task, Worker } from '../model.ts';
import { bonusShare, outerPayment, priceAndMend } from '../pricing.ts';
import type { Settings } from '../settings.ts';
import { Timetable } from '../timetable.ts';
import { withOwnFirst } from './own-first.ts';

/** In an exchange a borrowed worker counts as this much further away, so that a tie goes to the firm's own. */
const BORROWED_KM = 0.01;

/** What a pair counts for beyond its way, in kilometres. It is Infinity if the pair must not be made. */
type Handicap = (task: Task, worker: Worker, km: number) => number;

/** Batched dispatch as the industry does it: the most pairs, and of those the least total distance. */
export function nearest(batch: Batch, settings: Settings): Outcome {
  const withoutBonus = (rest: Batch): Pair[] => payingPairs(rest, { ...settings, beta: 0 });
  const pairs = withOwnFirst(batch, payingPairs(batch, settings), withoutBonus);
  return { assignments: priceAndMend(pairs, [], batch, settings, withoutBonus) };
}

/** The nearest pairs among those worth the trip, if each bonus comes to `beta` of its reward. */
export function payingPairs(batch: Batch, settings: Settings, otherHandicap?: Handicap): Pair[] {
  const beta = bonusShare(settings);
  const borrowedKm = settings.exchange ? BORROWED_KM : 0;
  const handicap: Handicap = (task, worker, km) => {
    const other = otherHandicap?.(task, worker, km) ?? 0;
    if (!isBorrowed(task, worker)) return other;
    const payment = outerPayment(settings, task.reward, worker.reputation, beta * task.reward, batch.minorUnit);
    return paysForTrip(worker, payment, km) ? other + borrowedKm : Infinity;
  };
  const weights = settings.planAhead
    ? byTime(batch, handicap, new Timetable(batch, settings))
    : byDistance(batch, handicap);
  return pairsOf(batch, nearPairs(batch, weights));
}

export function nearestPairs(sides: Sides, isWilling: (task: Task, worker: Worker, km: number) => boolean): Pair[] {
  const weights = byDistance(sides, (task, worker, km) => (isWilling(task, worker, km) ? 0 : Infinity));
  return pairsOf(sides, nearPairs(sides, weights));
}

function byDistance(sides: Sides, handicap: Handicap): Weights {
  const { tasks, workers } = sides;
  const perPair = weightOfPair(sides, 0);
  return {
    of: (t, w, km) => perPair - km - handicap(tasks[t]!, workers[w]!, km),
    heaviest: perPair,
    reachKm: (_, weight) => perPair - weight,
  };
}

/** Where there are not workers enough for all, the tasks that are wanted sooner have them. */
function byTime(sides: Sides, handicap: Handicap, timetable: Timetable): Weights {
  const { tasks, workers } = sides;
  const perPair = weightOfPair(sides, timetable.longestWaitKm);
  const perTask = tasks.map((_, t) => perPair * (1 + timetable.urgency(t)));
  return {
    of: (t, w, km) => perTask[t]! - timetable.costKm(t, w, km) - handicap(tasks[t]!, workers[w]!, km),
    heaviest: 2 * perPair,
    reachKm: (t, weight) => timetable.reachKm(t, perTask[t]! - weight),
    isBusy: timetable.isBusy,
  };
}

/** One more pair must outweigh any distance that all the pairs together could save. */
function weightOfPair({ tasks, workers }: Sides, longestWaitKm: number): number {
  const widestKm = workers.reduce((most, { radius }) => Math.max(most, radius), 0);
  return 1 + (widestKm + longestWaitKm) * Math.min(tasks.length, workers.length);
}
