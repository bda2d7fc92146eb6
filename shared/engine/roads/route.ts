import { distanceKm } from '../geo.ts';
import type { Position } from '../model.ts';
import { LENGTH_PER_LAT, lengthPerLon, STEP } from './graph.ts';
import { keepDirect, type Place } from './place.ts';
import type { Roads } from './roads.ts';
import type { Goal } from './search.ts';
import { UNITS_PER_DEGREE } from './tables.ts';
import { drivenKm, drivenSeconds, estimatedKm, keepBetter, LENGTH, NO_WAY, type Route, TIME } from './way.ts';

/** These keep the bound of A* below the truth, for all that a flat map and whole numbers round. */
const BOUND_SHARE = 0.999;
const BOUND_SLACK = 50;

/** The way that the map's vehicle takes from one position to another. */
export function routeBetween(roads: Roads, from: Position, to: Position): Route {
  const straightKm = distanceKm(from, to);
  const start = roads.snapper.placeAt(from);
  const end = roads.snapper.placeAt(to);
  if (start && start.part === end?.part) {
    const goal = new Destination(roads, to, end);
    const { best } = goal;
    for (const first of start.stops) for (const last of end.stops) keepDirect(best, 0, first, last);
    roads.search.spread(roads.graph.forward, start.leaving, goal);
    if (goal.horizon < NO_WAY) {
      const estimated = start.isGuessedStart || end.isGuessedEnd;
      return { km: drivenKm(best[LENGTH]!, straightKm), seconds: drivenSeconds(best[TIME]!), estimated };
    }
  }
  const km = estimatedKm(straightKm);
  return { km, seconds: km * roads.graph.secondsPerKm, estimated: true };
}

export function isOnMap(roads: Roads, position: Position): boolean {
  return roads.snapper.isOnMap(position);
}

class Destination implements Goal {
  readonly best = Int32Array.of(NO_WAY, 0, 0);
  private readonly arriving: readonly number[];
  private readonly positions: Int32Array;
  private readonly lat: number;
  private readonly lon: number;
  private readonly perLon: number;
  private readonly slack: number;
  private readonly costPerLength: number;

  constructor({ graph, index }: Roads, { lat, lon }: Position, place: Place) {
    this.arriving = place.arriving;
    this.positions = graph.positions;
    this.lat = lat * UNITS_PER_DEGREE;
    this.lon = lon * UNITS_PER_DEGREE;
    // Meridians are closest at the edge of the map that is nearest a pole.
    this.perLon = Math.min(lengthPerLon(index.minY), lengthPerLon(index.maxY));
    this.slack = place.spread + BOUND_SLACK;
    this.costPerLength = graph.leastCostPerLength * BOUND_SHARE;
  }

  get horizon(): number {
    return this.best[0]!;
  }

  reach(vertex: number): number {
    const up = (this.positions[2 * vertex]! - this.lat) * LENGTH_PER_LAT;
    const across = (this.positions[2 * vertex + 1]! - this.lon) * this.perLon;
    return Math.max(0, Math.sqrt(up * up + across * across) - this.slack) * this.costPerLength;
  }

  settle(vertex: number, cost: number, length: number, time: number): void {
    const { arriving, best } = this;
    for (let at = 0; at < arriving.length; at += STEP) {
      if (arriving[at] !== vertex) continue;
      keepBetter(best, 0, cost + arriving[at + 1]!, length + arriving[at + 2]!, time + arriving[at + 3]!);
    }
  }
}
