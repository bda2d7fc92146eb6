import type { Renewals } from './renewals.ts';

/** What `horizon` has learned. Money is in mean rewards, so nothing here depends on the currency but that mean. */
export interface Learning {
  /** The close of the last batch that it learned from. */
  readonly time: number;
  readonly typical: Typical;
  /** What idle workers are worth where, as `Places` stores it. */
  readonly places: readonly number[];
  readonly districts: readonly number[];
  /** The mean worth of the places where inner and outer workers come free. */
  readonly meanWorth: readonly [inner: number, outer: number];
  readonly renewals: Renewals;
  /** The mean of recent pick-ups. */
  readonly pickupKm: number;
  /** The share of recent riders who were served. */
  readonly servedShare: number;
  /** Two numbers for each group of riders that has fallen behind: its key and its priority. */
  readonly priorities: readonly number[];
}

/** Running means over the latest tasks. */
export interface Typical {
  readonly count: number;
  readonly reward: number;
  /** From pick-up to drop-off, in a straight line. */
  readonly km: number;
}

/** Six decimals keep the stored JSON small, and still let a slow decay through. Adding 0 turns -0 into 0, as JSON would. */
export function stored(value: number): number {
  return Math.round(value * 1e6) / 1e6 + 0;
}

/** Bounds what is stored: the rows whose `size` is greatest, and none that is next to nothing, laid end to end. */
export function largest(rows: number[][], size: (row: number[]) => number, most: number): number[] {
  const kept = rows.filter((row) => size(row) > 1e-3);
  if (kept.length > most) kept.sort((a, b) => size(b) - size(a)).length = most;
  const flat: number[] = [];
  for (const row of kept) flat.push(...row);
  return flat;
}
