import { isBorrowed, isWorthTheTrip } from './eligibility.ts';
import { without } from './matching/sides.ts';
import type { Assignment, Batch, Pair, Task, Worker } from './model.ts';
import { isDue } from './planning.ts';
import type { Settings } from './settings.ts';
import { cellOf, shortageDegrees } from './shortage.ts';

/** The settings that decide what a borrowed worker is paid. */
export type Tariff = Pick<Settings, 'alpha' | 'beta' | 'payShare' | 'exchange'>;

const EXCHANGE_PAY_SHARE = 0.8;

/** The flat share of the reward that takes the place of equation 3, if the market has one. */
export function flatShare({ payShare, exchange }: Pick<Tariff, 'payShare' | 'exchange'>): number | undefined {
  return payShare ?? (exchange ? EXCHANGE_PAY_SHARE : undefined);
}

/** The share of a reward that a borrowed worker is sure of: the first term of equation 3, or the flat share. */
export function baseShare(tariff: Tariff, reputation: number): number {
  return flatShare(tariff) ?? tariff.alpha * reputation;
}

/** The share of a reward that funds the shortage bonus. */
export function bonusShare(tariff: Tariff): number {
  return flatShare(tariff) === undefined ? tariff.beta : 0;
}

/** The second term of equation 3: a task's part of the pot that the batch's outer pairs fund and share. */
export function shortageBonus(beta: number, shortage: number, totalReward: number, totalShortage: number): number {
  return shortage > 0 ? (beta * totalReward * shortage) / totalShortage : 0;
}

const CENT = 0.01;

/** The nearest amount that can be paid. */
export function payable(amount: number, minorUnit: number = CENT): number {
  const units = 1 / minorUnit;
  return Math.round(amount * units) / units;
}

/** Equation 3 in whole minor units, and never more than the reward (Definition 4). */
export function outerPayment(
  tariff: Tariff,
  reward: number,
  reputation: number,
  bonus: number,
  minorUnit: number = CENT,
): number {
  const units = 1 / minorUnit;
  const due = Math.round((reward * baseShare(tariff, reputation) + bonus) * units);
  // The slack keeps a reward such as 1.15, which is 114.99999999999999 cents in binary, from losing a cent.
  return Math.min(due, Math.floor(reward * units + 1e-6)) / units;
}

/** What a pair is paid before any bonus, which is nothing unless the worker is borrowed. */
export function basePayment(
  task: Pick<Task, 'reward' | 'platform'>,
  worker: Pick<Worker, 'kind' | 'platform' | 'reputation'>,
  tariff: Tariff,
  minorUnit?: number,
): number {
  return isBorrowed(task, worker) ? outerPayment(tariff, task.reward, worker.reputation, 0, minorUnit) : 0;
}

/**
 * Prices a batch's final pairs, leaving out those that are not yet due or not worth a borrowed worker's trip. Leaving
 * one out changes the others' bonus, so the rest are priced again until all of them pay.
 */
export function pricePairs(pairs: readonly Pair[], batch: Batch, settings: Settings): Assignment[] {
  const beta = bonusShare(settings);
  const hasPot = beta > 0 && pairs.some(({ task, worker }) => isBorrowed(task, worker));
  const degrees = hasPot ? shortageDegrees(batch.area, batch.tasks, batch.workers, settings.ratio) : undefined;
  const shortageOf = ({ task }: Pair): number => degrees?.[cellOf(batch.area, task)] ?? 0;

  for (let remaining = pairs.filter((pair) => isDue(pair, batch, settings)); ; ) {
    const outer = remaining.filter(({ task, worker }) => isBorrowed(task, worker));
    const totalReward = outer.reduce((sum, { task }) => sum + task.reward, 0);
    const totalShortage = outer.reduce((sum, pair) => sum + shortageOf(pair), 0);
    const paying = remaining
      .map((pair) => price(pair, settings, shortageBonus(beta, shortageOf(pair), totalReward, totalShortage), batch))
      .filter(({ task, worker, payment, distanceKm }) => isWorthTheTrip(task, worker, payment, distanceKm));
    if (paying.length === remaining.length) return paying;
    remaining = paying;
  }
}

/**
 * An exact matching only estimates each bonus, so pricing can find that a pair does not pay after all. The next batch
 * would choose that pair again, so whoever is left, and not `held`, is matched now on pairs that pay with no bonus.
 */
export function priceAndMend(
  pairs: readonly Pair[],
  held: readonly Pair[],
  batch: Batch,
  settings: Settings,
  matchWithoutBonus: (rest: Batch) => Pair[],
): Assignment[] {
  const { due = [], later = [] } = Object.groupBy(pairs, (pair) => (isDue(pair, batch, settings) ? 'due' : 'later'));
  const priced = pricePairs(due, batch, settings);
  if (priced.length === due.length) return priced;
  return pricePairs([...priced, ...matchWithoutBonus(without(batch, [...priced, ...held, ...later]))], batch, settings);
}

function price({ task, worker, distanceKm }: Pair, tariff: Tariff, bonus: number, { minorUnit }: Batch): Assignment {
  if (!isBorrowed(task, worker)) return { task, worker, distanceKm, payment: 0, bonus: 0 };
  const payment = outerPayment(tariff, task.reward, worker.reputation, bonus, minorUnit);
  const base = basePayment(task, worker, tariff, minorUnit);
  return { task, worker, distanceKm, payment, bonus: payable(payment - base, minorUnit) };
}
