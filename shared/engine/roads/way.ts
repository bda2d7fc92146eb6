import { UNITS_PER_KM, UNITS_PER_SECOND } from './tables.ts';

/** Off the map, a way is taken to be this much longer than the straight line, as Manhattan's taxi meters show. */
const DETOUR = 1.3;

export interface Route {
  /** Never less than the straight line. */
  readonly km: number;
  /** With no traffic. */
  readonly seconds: number;
  /**
   * Whether the figures are a guess. They come from the straight line if an end is off the map, or if no road joins the
   * two. They follow the streets if an end is only far from its street, or on a street that has no lawful way in or out.
   */
  readonly estimated: boolean;
}

export const estimatedKm = (straightKm: number): number => straightKm * DETOUR;

/** Putting two positions on streets can bring them closer than they are. */
export const drivenKm = (length: number, straightKm: number): number => Math.max(length / UNITS_PER_KM, straightKm);
export const drivenSeconds = (time: number): number => time / UNITS_PER_SECOND;

/** A way is three numbers in a row: its cost, length and time. These are the places of the last two. */
export const LENGTH = 1;
export const TIME = 2;
export const WAY = 3;
/** The cost of a way that has not been found. A real one would have to go round the Earth. */
export const NO_WAY = 2 ** 31 - 1;

/**
 * Replaces the way at `ways[at]` if the given one is better. Ties in cost go to the shorter and then to the quicker, so
 * that every order of search ends with the same figures.
 */
export function keepBetter(ways: Int32Array, at: number, cost: number, length: number, time: number): void {
  const known = ways[at]!;
  if (cost > known) return;
  if (cost === known && (length - ways[at + LENGTH]! || time - ways[at + TIME]!) >= 0) return;
  ways[at] = cost;
  ways[at + LENGTH] = length;
  ways[at + TIME] = time;
}
