import { crc32 } from 'node:zlib';
import type { Sample } from './snapshot.ts';

/** The largest cap at which groups of these sizes add up to `budget` or less, so that small groups stay whole. */
export function capFor(sizes: readonly number[], budget: number): number {
  let left = budget;
  for (const [index, size] of sizes.toSorted((a, b) => a - b).entries()) {
    const share = Math.floor(left / (sizes.length - index));
    if (size > share) return share;
    left -= size;
  }
  return budget;
}

/** Chooses by a hash of the id: that favours no place or age, and keeps the same points from batch to batch. */
export function sample<Point extends { readonly id: string }>(points: readonly Point[], cap: number): Sample<Point> {
  if (points.length <= cap) return { count: points.length, shown: points };
  const ranked = points.map((point) => ({ point, rank: crc32(point.id) })).sort((a, b) => a.rank - b.rank);
  return { count: points.length, shown: ranked.slice(0, cap).map(({ point }) => point) };
}
