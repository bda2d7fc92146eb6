import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { MAX_ROADS_BYTES } from '../../shared/engine/roads/index.ts';
import { InputError } from '../../shared/input-error.ts';
import { checkCoversArea, checkCoversTrips, readRoadsFile } from '../../shared/roads-file.ts';
import { at, elementsOf, gridCity, gridMap, mapOf, roadsBytes } from './engine/roads/maps.ts';
import { pbfOf } from './study/roads/pbf.ts';

const folder = mkdtempSync(join(tmpdir(), 'crossdispatch-'));
afterAll(() => rmSync(folder, { recursive: true }));
const bytes = roadsBytes(gridCity(4));
const path = join(folder, 'city.roads');

function refusalOf(file) {
  try {
    readRoadsFile(file);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
}

describe('reading a roads file', () => {
  it('gives the map', () => {
    writeFileSync(path, bytes);
    expect(readRoadsFile(path).id).toBe(gridMap(4).id);
  });

  it.each([
    ['the file is empty', ''],
    ['this is not a roads file', 'from_lat,from_lon\n'],
    ['this is an OpenStreetMap extract', pbfOf(elementsOf('0,0 100,0'))],
    ['the file is cut short, within its header', bytes.subarray(0, 12)],
    [`the file is cut short: it has 500 of its ${bytes.length} bytes`, bytes.subarray(0, 500)],
    ['the file is damaged', bytes.with(700, bytes[700] ^ 1)],
    ['the file is damaged', Buffer.concat([bytes, bytes])],
    ['the file is in version 2 of the roads format', bytes.with(20, 2)],
  ])('says that %s', (cause, content) => {
    writeFileSync(path, content);
    expect(refusalOf(path)).toContain(`${path}: ${cause}`);
  });

  it('refuses a map past the size limit', () => {
    writeFileSync(path, bytes);
    truncateSync(path, MAX_ROADS_BYTES + 1);
    expect(refusalOf(path)).toContain('the map takes 151 MB, and the limit is 150 MB');
  });

  it('names a missing file, and a folder', () => {
    expect(refusalOf(join(folder, 'none'))).toMatch(/none: no such file$/);
    expect(refusalOf(folder)).toBe(`${folder}: this is a folder, not a file`);
  });
});

describe('cover', () => {
  const roads = gridMap(11);
  const box = (west, south, east, north) => {
    const [low, high] = [at(west, south), at(east, north)];
    return { south: low.lat, west: low.lon, north: high.lat, east: high.lon };
  };

  it('a map may be a part of its market, or larger than it', () => {
    expect(checkCoversArea('map', roads, box(-2000, -2000, 3000, 3000))).toBeCloseTo(0.04);
    expect(checkCoversArea('map', roads, box(200, 200, 600, 600))).toBe(1);
  });

  it.each([
    ['far from', roads, box(50_000, 50_000, 60_000, 60_000)],
    ['just touching', roads, box(900, 0, 9000, 9000)],
    ['only around', mapOf('0,0 9000,0', '9000,0 9000,9000'), box(1000, 3000, 5000, 8000)],
  ])('a map %s its market is refused', (_, map, area) => {
    expect(() => checkCoversArea('map', map, area)).toThrow(
      /^map: the map does not cover the market. .* 40.75,-73.99,/,
    );
  });

  it('a map must have a tenth of the trips on it', () => {
    const trips = (near) =>
      Array.from({ length: 100 }, (_, n) => (n < near ? at(500, 500) : { lat: 41.9, lon: -87.6 }));
    expect(checkCoversTrips('map', roads, trips(25))).toBe(0.25);
    expect(checkCoversTrips('map', roads, [])).toBe(1);
    expect(() => checkCoversTrips('map', roads, trips(5))).toThrow(/not cover the trips.* 95% .* at 41.9,-87.6\.$/);
  });
});
