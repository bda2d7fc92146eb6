import { EARTH_RADIUS_KM, type Point, pointOf } from '../geo.ts';
import type { Position } from '../model.ts';

/** Covers rounding in the map's coordinates. It is 6 mm on the ground. */
export const MAP_ERROR = 1e-9;

/** Positions on the unit sphere. */
export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
}

export function pointsOf(positions: readonly Position[]): Points {
  const count = positions.length;
  const points = { x: new Float64Array(count), y: new Float64Array(count), z: new Float64Array(count) };
  for (let n = 0; n < count; n++) {
    const { x, y, z } = pointOf(positions[n]!);
    points.x[n] = x;
    points.y[n] = y;
    points.z[n] = z;
  }
  return points;
}

/**
 * The axes of a flat map that touches the globe amid the points. Projecting onto it never makes a distance longer,
 * so a circle on the map misses nothing, wherever on Earth the points are.
 */
export function axesAround(points: Points): { east: Point; north: Point } {
  const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
  const [x, y, z] = [sum(points.x), sum(points.y), sum(points.z)];
  const lon = Math.atan2(y, x);
  const lat = Math.atan2(z, Math.hypot(x, y));
  return {
    east: { x: -Math.sin(lon), y: Math.cos(lon), z: 0 },
    north: { x: -Math.sin(lat) * Math.cos(lon), y: -Math.sin(lat) * Math.sin(lon), z: Math.cos(lat) },
  };
}

export function along(axis: Point, { x, y, z }: Points): Float64Array {
  const result = new Float64Array(x.length);
  for (let n = 0; n < x.length; n++) result[n] = axis.x * x[n]! + axis.y * y[n]! + axis.z * z[n]!;
  return result;
}

/** A pair whose squared chord is above this is surely out of range, which saves working out its distance. */
export function chordLimit(radiusKm: number): number {
  return (radiusKm / EARTH_RADIUS_KM + MAP_ERROR) ** 2;
}
