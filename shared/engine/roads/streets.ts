import simplify from 'simplify-js';
import type { Area, Position } from '../model.ts';
import { LENGTH_PER_LAT, lengthPerLon } from './graph.ts';
import type { Roads } from './roads.ts';
import { type Tables, UNITS_PER_DEGREE } from './tables.ts';

/** A bend smaller than this share of the picture's height is straightened. */
const DETAIL = 1 / 2000;

export interface StreetLine {
  /** 0 for a motorway, 1 trunk, 2 primary, 3 secondary, 4 tertiary, 5 a side street and 6 a service road. */
  readonly rank: number;
  readonly points: readonly Position[];
}

/** Lines by which to draw the streets that touch an area: larger streets first, with at most `most` points in all. */
export function streetsIn({ tables, index }: Roads, area: Area, most: number): StreetLine[] {
  const streets = index.search(...boxOf(area));
  const byRank = Map.groupBy(Int32Array.from(streets).sort(), (street) => tables.streetRank[street]!);
  const height = Math.min(inUnits(area.north), index.maxY) - Math.max(inUnits(area.south), index.minY);
  const squeeze = lengthPerLon(inUnits(area.south + area.north) / 2) / LENGTH_PER_LAT;
  const lines: StreetLine[] = [];
  let left = most;
  for (const rank of [...byRank.keys()].sort((a, b) => a - b)) {
    for (const run of joined(tables, byRank.get(rank)!)) {
      const flat = run.map((point) => ({ x: tables.pointLon[point]! * squeeze, y: tables.pointLat[point]! }));
      const points = simplify(flat, height * DETAIL, true);
      left -= points.length;
      if (left < 0) return lines;
      lines.push({ rank, points: points.map(({ x, y }) => ({ lat: rounded(y), lon: rounded(x / squeeze) })) });
    }
  }
  return lines;
}

export function hasStreetsIn({ index }: Roads, area: Area): boolean {
  return index.collides(...boxOf(area));
}

/** The points of streets that follow on from each other, as the blocks of one avenue do, with the longest runs first. */
function joined({ firstPoint, pointLat, pointLon, streetLength }: Tables, streets: readonly number[]): number[][] {
  const runs: { points: number[]; length: number }[] = [];
  for (const street of streets) {
    const first = firstPoint[street]!;
    const last = runs.at(-1)?.points.at(-1) ?? -1;
    const follows = pointLat[last] === pointLat[first] && pointLon[last] === pointLon[first];
    if (!follows) runs.push({ points: [first], length: 0 });
    const run = runs.at(-1)!;
    for (let point = first + 1; point < firstPoint[street + 1]!; point++) run.points.push(point);
    run.length += streetLength[street]!;
  }
  return runs.sort((a, b) => b.length - a.length).map(({ points }) => points);
}

const inUnits = (degrees: number): number => degrees * UNITS_PER_DEGREE;
const boxOf = ({ south, west, north, east }: Area) =>
  [inUnits(west), inUnits(south), inUnits(east), inUnits(north)] as const;

/** To five decimals, which is about a metre. */
const rounded = (units: number): number => Math.round((units / UNITS_PER_DEGREE) * 1e5) / 1e5;
