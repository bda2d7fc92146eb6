import { isWorthTheTrip } from '../eligibility.ts';
import type { Pair, Task, Worker } from '../model.ts';
import { baseShare, bonusShare, payable } from '../pricing.ts';
import type { Settings } from '../settings.ts';
import { bestPairs, type Terms } from './best-pairs.ts';
import { pairsOf, type Sides } from './pairs.ts';

/**
 * Equation 10 for one worker, as a function of a task's reward and distance. A pair's bonus depends on all the other
 * pairs, so it is taken to be `beta * reward`: what the pair puts into the pot, and so what it adds to the total paid.
 */
export function utilityTerms(
  { kind, reputation, unitCost }: Pick<Worker, 'kind' | 'reputation' | 'unitCost'>,
  settings: Settings,
): Terms {
  const { omega } = settings;
  if (kind === 'inner') return { gain: omega * reputation, costPerKm: 0, payShare: 0 };
  const payShare = Math.min(1, baseShare(settings, reputation) + bonusShare(settings));
  return {
    gain: omega * (1 - payShare) * reputation + (1 - omega) * payShare,
    costPerKm: (1 - omega) * unitCost,
    payShare,
  };
}

/** The overall utility of a pair by its worker's terms, or 0 if an outer worker would not make the trip. */
export function pairUtility(
  { minorUnit }: Sides,
  task: Task,
  worker: Worker,
  terms: Terms,
  distanceKm: number,
): number {
  const { reward } = task;
  const goes = isWorthTheTrip(task, worker, payable(reward * terms.payShare, minorUnit), distanceKm);
  return goes ? reward * terms.gain - terms.costPerKm * distanceKm : 0;
}

/** A kilometre counts for this share of the richest reward: far above rounding error, and far below any real difference. */
const TIE_BREAK_PER_KM = 1e-9;

/** `utilityTerms` for any worker of a batch, such that of two who tie, the nearer weighs more. */
export function termsFor({ tasks }: Sides, settings: Settings): (worker: Worker) => Terms {
  const tieBreak = TIE_BREAK_PER_KM * tasks.reduce((most, { reward }) => Math.max(most, reward), 0);
  return (worker) => {
    const { gain, costPerKm, payShare } = utilityTerms(worker, settings);
    return { gain, costPerKm: costPerKm + tieBreak, payShare };
  };
}

/** The heaviest matching by the given terms. */
export function exactPairs(sides: Sides, termsOf: (worker: Worker) => Terms): Pair[] {
  return pairsOf(sides, bestPairs(sides, termsOf));
}
