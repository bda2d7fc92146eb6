import type { Area, Position } from './model.ts';

export const EARTH_RADIUS_KM = 6371.0088;
const RADIANS_PER_DEGREE = Math.PI / 180;

/** A place on the unit sphere. Unlike latitude and longitude, it has no seam at the poles or the date line. */
export interface Point {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export function pointOf({ lat, lon }: Position): Point {
  const ring = Math.cos(lat * RADIANS_PER_DEGREE);
  return {
    x: ring * Math.cos(lon * RADIANS_PER_DEGREE),
    y: ring * Math.sin(lon * RADIANS_PER_DEGREE),
    z: Math.sin(lat * RADIANS_PER_DEGREE),
  };
}

/** The square of the straight line between two points, given their difference along each axis. */
export function squaredChord(dx: number, dy: number, dz: number): number {
  return dx * dx + dy * dy + dz * dz;
}

/** The great-circle distance over a chord, given the chord's square. */
export function arcKm(chordSquared: number): number {
  const chord = Math.sqrt(chordSquared);
  // Up to 20 km, three terms of the arcsine's series are exact to the last bit, and several times faster.
  if (chordSquared < 1e-5) return EARTH_RADIUS_KM * chord * (1 + chordSquared * (1 / 24 + chordSquared * (3 / 640)));
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, chord / 2));
}

/** Great-circle distance. */
export function distanceKm(a: Position, b: Position): number {
  const from = pointOf(a);
  const to = pointOf(b);
  return arcKm(squaredChord(from.x - to.x, from.y - to.y, from.z - to.z));
}

/** The smallest box around the positions. With none, it is the single point 0, 0. */
export function boundingArea(positions: Iterable<Position>): Area {
  let south = Infinity;
  let west = Infinity;
  let north = -Infinity;
  let east = -Infinity;
  // The same box measured the other way round the globe, for a city on the 180th meridian.
  let leastPositive = Infinity;
  let greatestNegative = -Infinity;
  for (const { lat, lon } of positions) {
    south = Math.min(south, lat);
    west = Math.min(west, lon);
    north = Math.max(north, lat);
    east = Math.max(east, lon);
    if (lon >= 0) leastPositive = Math.min(leastPositive, lon);
    else greatestNegative = Math.max(greatestNegative, lon);
  }
  if (south > north) return { south: 0, west: 0, north: 0, east: 0 };
  const isAcross = west < 0 && east >= 0 && degreesEast(leastPositive, greatestNegative) < east - west;
  return isAcross ? { south, west: leastPositive, north, east: greatestNegative } : { south, west, north, east };
}

/** How many degrees east of `west` a longitude lies, from 0 up to 360. */
export function degreesEast(west: number, lon: number): number {
  return lon >= west ? lon - west : lon - west + 360;
}

export function contains({ south, west, north, east }: Area, { lat, lon }: Position): boolean {
  return lat >= south && lat <= north && degreesEast(west, lon) <= degreesEast(west, east);
}
