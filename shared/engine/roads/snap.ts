import type Flatbush from 'flatbush';
import type { Position } from '../model.ts';
import { type Graph, LENGTH_PER_LAT, lengthPerLon } from './graph.ts';
import { type Foot, type Place, placeOf } from './place.ts';
import { type Tables, UNITS_PER_DEGREE, UNITS_PER_METRE } from './tables.ts';

/** A position with no street this near is off the map. */
const OFF_MAP_METRES = 200;
/** Most positions are settled by the streets this near. */
const FIRST_LOOK_METRES = 40;

/** A street that is little further than the best is as likely to be the true one, and more so as the fix gets worse. */
const doubt = (gap: number): number => Math.min(8 * UNITS_PER_METRE + gap, 25 * UNITS_PER_METRE);
const MOST_STREETS = 4;

interface Snap extends Position {
  readonly feet: readonly Foot[];
  place: Place | undefined;
}

/** Puts positions on streets, and remembers each for as long as its object lives. */
export class Snapper {
  private readonly tables: Tables;
  private readonly index: Flatbush;
  private readonly graph: Graph;
  private readonly known = new WeakMap<Position, Snap>();

  constructor(tables: Tables, index: Flatbush, graph: Graph) {
    this.graph = graph;
    this.tables = tables;
    this.index = index;
  }

  isOnMap(position: Position): boolean {
    return this.snapOf(position).feet.length > 0;
  }

  /** Nothing if the position is off the map. */
  placeAt(position: Position): Place | undefined {
    const snap = this.snapOf(position);
    if (snap.feet.length > 0) snap.place ??= placeOf(this.tables, this.graph, snap.feet);
    return snap.place;
  }

  private snapOf(position: Position): Snap {
    const { lat, lon } = position;
    const known = this.known.get(position);
    if (known?.lat === lat && known.lon === lon) return known;
    const feet = this.likelyFeet(lat * UNITS_PER_DEGREE, lon * UNITS_PER_DEGREE, FIRST_LOOK_METRES * UNITS_PER_METRE);
    const snap = { lat, lon, feet, place: undefined };
    this.known.set(position, snap);
    return snap;
  }

  private likelyFeet(lat: number, lon: number, reach: number): Foot[] {
    const { streetHandicap, streetPart } = this.tables;
    const score = ({ street, gap }: Foot): number => gap + streetHandicap[street]! * UNITS_PER_METRE;
    const feet = this.feetWithin(lat, lon, reach).sort((a, b) => score(a) - score(b) || a.street - b.street);
    const best = feet[0];
    const worstScore = best ? score(best) + doubt(best.gap) : Infinity;
    const farthest = OFF_MAP_METRES * UNITS_PER_METRE;
    if (worstScore > reach && reach < farthest) return this.likelyFeet(lat, lon, Math.min(worstScore, farthest));
    return feet
      .filter((foot) => score(foot) <= worstScore && streetPart[foot.street] === streetPart[best!.street])
      .slice(0, MOST_STREETS);
  }

  private feetWithin(lat: number, lon: number, reach: number): Foot[] {
    if (!Number.isFinite(lat + lon)) return [];
    const perLon = lengthPerLon(lat);
    const [up, across] = [reach / LENGTH_PER_LAT, reach / perLon];
    const feet: Foot[] = [];
    for (const street of this.index.search(lon - across, lat - up, lon + across, lat + up)) {
      const foot = this.footOn(street, lat, lon, perLon);
      if (foot.gap <= reach) feet.push(foot);
    }
    return feet;
  }

  /** Works on a flat map with the position at its origin. */
  private footOn(street: number, lat: number, lon: number, perLon: number): Foot {
    const { firstPoint, pointLat, pointLon } = this.tables;
    let nearest = Infinity;
    let before = 0;
    let total = 0;
    for (let point = firstPoint[street]!; point < firstPoint[street + 1]! - 1; point++) {
      const x = (pointLon[point]! - lon) * perLon;
      const y = (pointLat[point]! - lat) * LENGTH_PER_LAT;
      const dx = (pointLon[point + 1]! - pointLon[point]!) * perLon;
      const dy = (pointLat[point + 1]! - pointLat[point]!) * LENGTH_PER_LAT;
      const squared = dx * dx + dy * dy;
      const share = squared > 0 ? Math.max(0, Math.min(1, -(x * dx + y * dy) / squared)) : 0;
      const gapSquared = (x + share * dx) ** 2 + (y + share * dy) ** 2;
      const length = Math.sqrt(squared);
      if (gapSquared < nearest) {
        nearest = gapSquared;
        before = total + share * length;
      }
      total += length;
    }
    return { street, share: total > 0 ? before / total : 0, gap: Math.sqrt(nearest) };
  }
}
