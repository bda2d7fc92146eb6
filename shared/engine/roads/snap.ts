import type Flatbush from 'flatbush';
import type { Position } from '../model.ts';
import { type Graph, LENGTH_PER_LAT, lengthPerLon } from './graph.ts';
import { type Foot, KERB, type Place, placeOf } from './place.ts';
import { type Tables, UNITS_PER_DEGREE, UNITS_PER_METRE } from './tables.ts';

/** A position with no street this near is off the map. */
const OFF_MAP_METRES = 200;
/** Most positions are settled by the streets this near. */
const FIRST_LOOK_METRES = 30;

/** A street that is little further than the best is as likely to be the true one, and more so as the fix gets worse. */
const doubt = (gap: number): number => Math.min(8 * UNITS_PER_METRE + gap / 2, 25 * UNITS_PER_METRE);
const MOST_STREETS = 4;
/** A street that lies this far beyond the best one, as the other half of a divided road does, is not the true one. */
const BEYOND = 4 * UNITS_PER_METRE;
/** A position this far from its street may as well be reached from another, by a road that the map lacks. */
const GUESS_GAP = 100 * UNITS_PER_METRE;

interface Choice {
  readonly feet: readonly Foot[];
  readonly isGuess: boolean;
}

interface Snap extends Position, Choice {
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
    if (snap.feet.length > 0) snap.place ??= placeOf(this.tables, this.graph, snap.feet, snap.isGuess);
    return snap.place;
  }

  private snapOf(position: Position): Snap {
    const { lat, lon } = position;
    const known = this.known.get(position);
    if (known?.lat === lat && known.lon === lon) return known;
    const { feet, isGuess } = this.choose(
      lat * UNITS_PER_DEGREE,
      lon * UNITS_PER_DEGREE,
      FIRST_LOOK_METRES * UNITS_PER_METRE,
    );
    const snap = { lat, lon, feet, isGuess, place: undefined };
    this.known.set(position, snap);
    return snap;
  }

  private choose(lat: number, lon: number, reach: number): Choice {
    const { streetHandicap, streetPart, streetKind } = this.tables;
    const score = ({ street, gap }: Foot): number => gap + streetHandicap[street]! * UNITS_PER_METRE;
    const feet = this.feetWithin(lat, lon, reach).sort((a, b) => score(a) - score(b) || a.street - b.street);
    const best = feet[0];
    const worstScore = best ? score(best) + doubt(best.gap) : Infinity;
    const farthest = OFF_MAP_METRES * UNITS_PER_METRE;
    if (worstScore > reach && reach < farthest) return this.choose(lat, lon, Math.min(worstScore, farthest));
    if (!best) return { feet, isGuess: false };
    // If a position beside a private street could be on either, a way could start there and pass right through it.
    const isAlike = ({ street }: Foot): boolean =>
      streetPart[street] === streetPart[best.street] && streetKind[street] === streetKind[best.street];
    const isLikely = (foot: Foot): boolean => score(foot) <= worstScore && isAlike(foot) && !isBeyond(foot, best);
    return {
      feet: feet.filter(isLikely).slice(0, MOST_STREETS),
      isGuess: best.gap > GUESS_GAP || (best.gap > KERB && feet.some((foot) => foot.gap < best.gap && !isAlike(foot))),
    };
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
    let east = 0;
    let north = 0;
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
        east = x + share * dx;
        north = y + share * dy;
        before = total + share * length;
      }
      total += length;
    }
    return { street, share: total > 0 ? before / total : 0, gap: Math.sqrt(nearest), east: east | 0, north: north | 0 };
  }
}

function isBeyond(foot: Foot, best: Foot): boolean {
  return foot.east * best.east + foot.north * best.north > best.gap * (best.gap + BEYOND);
}
