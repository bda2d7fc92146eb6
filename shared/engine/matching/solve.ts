import { auction } from './auction.ts';
import { levelPrices } from './level.ts';
import { settle } from './shortest-paths.ts';
import { type Side, smallerFirst } from './side.ts';

/** Shortest paths alone are quickest on an easy graph. One that takes more scans of each edge than this is not easy. */
const EASY_SCANS_PER_EDGE = 16;

/** A graph with more than these is seldom easy, so it goes straight to the auctions. */
const FEW_NODES = 100;
const DENSE_EDGES_PER_NODE = 16;

const AUCTION_STEPS = [0.06, 0.02, 0.007, 0.002, 0.0007, 0.0002, 0.00007];

/**
 * Finds the heaviest matching in a graph whose edges are all listed. Paths start from `own`, so the other side's prices
 * rise only as far as rivalry pushes them.
 */
export function solve(own: Side, other: Side, tolerance: number): void {
  const edgeCount = own.edges.count;
  const [smaller, larger] = smallerFirst(own, other);
  const isDense = smaller.count > FEW_NODES && edgeCount > DENSE_EDGES_PER_NODE * larger.count;
  if (!isDense && settle(own, other, tolerance, EASY_SCANS_PER_EDGE * edgeCount)) return;
  for (const step of AUCTION_STEPS) auction(own, other, step);
  levelPrices(own, other, tolerance);
  settle(own, other, tolerance);
}
