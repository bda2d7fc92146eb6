import type { City } from '../../shared/study/fleet/city.ts';
import { dealOut } from '../../shared/study/fleet/firms.ts';
import { REALISTIC_TASK_DURATION } from '../../shared/study/fleet/options.ts';

/** The rules of `replay --realistic`. */
export const REALISTIC = { taskDuration: REALISTIC_TASK_DURATION, radius: 2, unitCost: 2, realistic: true };

export const fleetOf = (innerFleet: number, outerFleet = 0) => ({ ...REALISTIC, innerFleet, outerFleet });

/** The trips that begin in these hours of the day that holds the middle one. */
export function during({ inner, outer }: City, from: number, to: number): City {
  const midnight = Math.floor(inner[inner.length >> 1].time / 86_400) * 86_400;
  const within = ({ time }): boolean => time >= midnight + 3600 * from && time < midnight + 3600 * to;
  return { inner: inner.filter(within), outer: outer.filter(within) };
}

export function sampled({ inner, outer }: City, share: number, seed: number): City {
  return { inner: dealOut(inner, [share], seed)[0], outer: dealOut(outer, [share], seed)[0] };
}

const MOST_SEEDS = 10;

/** A small case is noisy, so it is run with more seeds, until it has had about `riders` in all. */
export function seedsFor(ridersEach: number, riders: number): number[] {
  const count = Math.max(1, Math.min(MOST_SEEDS, Math.round(riders / ridersEach)));
  return Array.from({ length: count }, (_, n) => n + 1);
}

export interface Choice {
  readonly riders: number;
  /** Only the cases whose names match are run. */
  readonly match: RegExp;
}
