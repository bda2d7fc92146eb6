import type { Position } from '../../model.ts';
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
  /** It is there only in an exchange. */
  readonly firms?: readonly FirmRecord[];
}

/** A firm's recent rides: those that it lent less those that it borrowed, its own riders, and those of them it missed. */
export type FirmRecord = readonly [platform: string, lent: number, riders: number, missed: number];

/** Running means over the latest tasks. */
export interface Typical {
  readonly count: number;
  readonly reward: number;
  /** From pick-up to drop-off, in a straight line. */
  readonly km: number;
  /** The mean pick-up, and how far from it trips end. */
  readonly centre: Position;
  readonly outKm: number;
}

/** Six decimals keep the stored JSON small, and still let a slow decay through. Adding 0 turns -0 into 0, as JSON would. */
export function stored(value: number): number {
  return Math.round(value * 1e6) / 1e6 + 0;
}

/**
 * Bounds what is stored. Rows of `width` numbers lie end to end, each a key and its values. It keeps the `most` whose
 * values are largest, and none that is next to nothing.
 */
export function largest(rows: readonly number[], width: number, most: number): number[] {
  function size(start: number): number {
    let sum = 0;
    for (let n = 1; n < width; n++) sum += Math.abs(rows[start + n]!);
    return sum;
  }
  const starts: number[] = [];
  for (let start = 0; start < rows.length; start += width) if (size(start) > 1e-3) starts.push(start);
  if (starts.length > most) starts.sort((a, b) => size(b) - size(a)).length = most;
  const kept: number[] = [];
  for (const start of starts) for (let n = 0; n < width; n++) kept.push(rows[start + n]!);
  return kept;
}
