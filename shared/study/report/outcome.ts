import { isBorrowed } from '../../engine/eligibility.ts';
import type { Settings } from '../../engine/settings.ts';
import type { ReplayAlgorithm } from '../replay/replay.ts';
import type { TimedAssignment } from '../replay/run.ts';
import { type Totals, totalsOf } from '../replay/totals.ts';
import { quantile } from './figures.ts';

/** An assignment of either kind of replay. Only in a fleet does the way to the pick-up take time. */
export type Served = Omit<TimedAssignment, 'bonus'> & { readonly pickupSeconds?: number };

/** The 10th, 50th and 90th percentiles. */
export type Spread = Readonly<Record<'low' | 'median' | 'high', number>>;

/** What one run achieved. */
export interface Outcome extends Totals {
  readonly algorithm: ReplayAlgorithm;
  /** The rewards of the tasks served. */
  readonly fares: number;
  /** To partners. */
  readonly paid: number;
  /** Fares less that pay. The platform's own workers have still to be paid out of it. */
  readonly kept: number;
  /** The tasks that partners served. */
  readonly borrowed: number;
  readonly wait: Spread;
}

export function since(from: number, assignments: Iterable<Served>): Served[] {
  return [...assignments].filter(({ task }) => task.time >= from);
}

export function outcomeOf(algorithm: ReplayAlgorithm, served: readonly Served[], { omega }: Settings): Outcome {
  const fares = served.reduce((sum, { task }) => sum + task.reward, 0);
  const paid = served.reduce((sum, { payment }) => sum + payment, 0);
  return {
    algorithm,
    ...totalsOf(served, omega),
    fares,
    paid,
    kept: fares - paid,
    borrowed: served.filter(({ task, worker }) => isBorrowed(task, worker)).length,
    wait: spreadOf(served.map(({ time, task, pickupSeconds = 0 }) => Math.max(0, time + pickupSeconds - task.time))),
  };
}

function spreadOf(values: readonly number[]): Spread {
  const sorted = new Float64Array(values).sort();
  return { low: quantile(sorted, 0.1), median: quantile(sorted, 0.5), high: quantile(sorted, 0.9) };
}
