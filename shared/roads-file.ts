import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import type { Area, Position } from './engine/model.ts';
import { checkRoadsSize, checkSignature, RoadsError } from './engine/roads/file.ts';
import { decodeRoads, hasStreetsIn, isOnMap, type Roads } from './engine/roads/index.ts';
import { InputError } from './input-error.ts';

/** Of the smaller of the map's box and the market's, this much must be within the other. */
const LEAST_OVERLAP = 0.5;
const LEAST_SHARE_ON_MAP = 0.1;
const SAMPLE_SIZE = 1000;

/** Opens a roads file. One of another kind, or past the size limit, is refused before it is read. */
export function readRoadsFile(path: string): Roads {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const stats = fstatSync(file);
    if (!stats.isFile()) throw new RoadsError(`this is ${stats.isDirectory() ? 'a folder, ' : ''}not a file`);
    const head = new Uint8Array(64);
    checkSignature(head.subarray(0, readSync(file, head, 0, head.length, 0)));
    checkRoadsSize(stats.size);
    return decodeRoads(readFileSync(file), crc32);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined && !(error instanceof RoadsError)) throw error;
    const cause = code === 'ENOENT' ? 'no such file' : code === 'EACCES' ? 'no permission to read it' : message;
    throw new InputError(`${path}: ${cause}`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/**
 * Refuses a map of somewhere else. It may be much larger than the market, or cover only the part where the rides are.
 * Returns the share of the market's box that is within the map's, so that a caller can warn of a small one.
 */
export function checkCoversArea(name: string, roads: Roads, area: Area): number {
  const sides =
    area.west < area.east
      ? [area]
      : [
          { ...area, east: 180 },
          { ...area, west: -180 },
        ];
  const sum = (size: (side: Area) => number): number => sides.reduce((total, side) => total + size(side), 0);
  const [whole, shared] = [sum(sizeOf), sum((side) => sizeOf(overlapOf(side, roads.area)))];
  const hasStreets = sides.some((side) => hasStreetsIn(roads, side));
  if (hasStreets && shared >= LEAST_OVERLAP * Math.min(whole, sizeOf(roads.area))) return shared / whole;
  throw new InputError(
    `${name}: the map does not cover the market. Its streets lie in ${cornersOf(roads.area)}, and the market's area ` +
      `is ${cornersOf(area)} (south,west,north,east).`,
  );
}

/** Refuses a map of somewhere else, and returns a warning if it leaves most of the market out. */
export function warningOnCover(name: string, roads: Roads, area: Area): string | undefined {
  const share = checkCoversArea(name, roads, area);
  if (share >= LEAST_OVERLAP) return undefined;
  const percent = Math.max(1, Math.round(100 * share));
  return `${name} covers about ${percent}% of the market's area. Elsewhere, ways are estimated from the straight line.`;
}

/** Refuses a map that hardly any of the positions are on. Returns the share that are, judged from an even sample. */
export function checkCoversTrips(name: string, roads: Roads, positions: readonly Position[]): number {
  const stride = Math.ceil(positions.length / SAMPLE_SIZE);
  const sample = positions.filter((_, n) => n % stride === 0);
  const missed = sample.filter((position) => !isOnMap(roads, position));
  const share = 1 - missed.length / Math.max(1, sample.length);
  if (share >= LEAST_SHARE_ON_MAP) return share;
  const { lat, lon } = missed[missed.length >> 1]!;
  throw new InputError(
    `${name}: the map does not cover the trips. Its streets lie in ${cornersOf(roads.area)} (south,west,north,east), ` +
      `and ${Math.round(100 * (1 - share))}% of the trips are away from them, such as one at ${degrees(lat, lon)}.`,
  );
}

export function cornersOf({ south, west, north, east }: Area): string {
  return degrees(south, west, north, east);
}

const degrees = (...values: number[]): string => values.map((value) => Number(value.toFixed(4))).join();
const sizeOf = ({ south, west, north, east }: Area): number => Math.max(0, north - south) * Math.max(0, east - west);

const overlapOf = (a: Area, b: Area): Area => ({
  south: Math.max(a.south, b.south),
  west: Math.max(a.west, b.west),
  north: Math.min(a.north, b.north),
  east: Math.min(a.east, b.east),
});
