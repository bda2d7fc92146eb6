import { describe, expect, it } from 'vitest';
import { decodeRoads } from '../../../../shared/engine/roads/index.ts';
import { InputError } from '../../../../shared/input-error.ts';
import { buildRoads } from '../../../../shared/study/roads/build.ts';
import { readExtract } from '../../../../shared/study/roads/read-extract.ts';
import { at, built, elementsOf, gridCity } from '../../engine/roads/maps.ts';
import { pbfOf } from './pbf.ts';

const TOWN = elementsOf(
  'main: 0,0 500,0',
  '500,0 1000,0 oneway=yes',
  'side: 500,0 500,500 1000,500 1000,0',
  'drive: 0,0 0,300 access=private',
  '0,0 0,-300 highway=footway',
  '3000,0 3050,0',
  'no_left_turn main 500,0 side',
  'no_right_turn main 0,0 drive',
);

const read = (bytes, options = {}) =>
  readExtract({ name: 'town.osm.pbf', size: bytes.length, stream: () => (bytes.length ? [bytes] : []) }, options);

describe('building', () => {
  it('counts what it kept and what it left out', () => {
    expect(built(TOWN)).toMatchObject({
      kept: { streets: 3, km: expect.closeTo(2.5), oneWayStreets: 1, turnRestrictions: 1, parts: 1 },
      leftOut: { closedWays: 1, unconnectedStreets: 1, turnRestrictions: 1 },
    });
  });

  it('leaves out a restriction that could mean either end of a street', () => {
    const town = elementsOf('a: 0,0 500,0 900,0', 'b: 500,0 500,500', 'no_left_turn a 500,0 b');
    expect(built(town).leftOut.turnRestrictions).toBe(1);
  });

  it('refuses an extract with nothing to drive on', () => {
    expect(() => built(elementsOf('0,0 500,0 highway=footway'))).toThrow('it has no roads that a car can drive');
  });
});

describe('reading an extract', () => {
  it('gives the same map whether or not the nodes come first and in order', async () => {
    const nodes = TOWN.filter(({ type }) => type === 'node');
    for (const elements of [TOWN, [...TOWN.slice(nodes.length), ...nodes.toReversed()]]) {
      expect(buildRoads(await read(pbfOf(elements))).bytes).toEqual(built(TOWN).bytes);
    }
  });

  it('cuts streets at the edge of an area', async () => {
    const [low, high] = [at(-50, -50), at(250, 350)];
    const area = { south: low.lat, west: low.lon, north: high.lat, east: high.lon };
    const { kept, bytes } = buildRoads(await read(pbfOf(gridCity(10, { twoWay: true })), { area }));
    expect(kept.streets).toBe(17);
    expect(decodeRoads(bytes).area.north).toBeCloseTo(at(0, 300).lat, 6);
  });

  it('says what the extract covers when an area has longitudes first', async () => {
    const [low, high] = [at(-50, -50), at(250, 350)];
    const extract = await read(pbfOf(TOWN), {
      area: { south: low.lon, west: low.lat, north: high.lon, east: high.lat },
    });
    expect(() => buildRoads(extract)).toThrow(`The extract covers ${at(0, -300).lat.toFixed(4)},`);
    expect(() => buildRoads(extract)).toThrow(`--area=${[low.lat, low.lon, high.lat, high.lon]}`);
  });

  const whole = pbfOf(TOWN);
  it.each([
    ['the file is empty', Buffer.alloc(0)],
    ['the file is cut short', whole.subarray(0, -20)],
    ['the file is damaged', Buffer.from(whole).fill(7, whole.length - 40, whole.length - 30)],
    ['this is XML', Buffer.from('<?xml version="1.0"?><osm/>')],
    ['this is not an OpenStreetMap extract', Buffer.from('<!doctype html>Not found')],
    ['this is a roads file already', built(TOWN).bytes],
    ['it needs "HistoricalInformation"', pbfOf(TOWN, ['HistoricalInformation'])],
  ])('says that %s', async (cause, bytes) => {
    await expect(read(bytes)).rejects.toThrow(`town.osm.pbf: ${cause}`);
    await expect(read(bytes)).rejects.toBeInstanceOf(InputError);
  });
});
