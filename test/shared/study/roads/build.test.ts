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
  'path: 0,0 0,-300 highway=footway',
  '3000,0 3050,0',
  '4000,0 4050,0 oneway=yes',
  'no_left_turn main 500,0 side',
  'no_right_turn main 0,0 path',
);

const read = (bytes, options = {}) =>
  readExtract({ name: 'town.osm.pbf', size: bytes.length, stream: () => (bytes.length ? [bytes] : []) }, options);

describe('building', () => {
  it('counts what it kept and what it left out', () => {
    expect(built(TOWN)).toMatchObject({
      kept: {
        streets: 5,
        km: expect.closeTo(2.85),
        oneWayStreets: 1,
        endOnly: 2,
        cutOff: 1,
        turnRestrictions: 1,
        parts: 1,
      },
      leftOut: { streets: 1, turnRestrictions: 1 },
    });
  });

  it('leaves out a restriction that could mean either end of a street', () => {
    const town = elementsOf('a: 0,0 500,0 900,0', 'b: 500,0 500,500', 'no_left_turn a 500,0 b');
    expect(built(town).leftOut.turnRestrictions).toBe(1);
  });

  it('refuses an extract with nothing to drive on', () => {
    expect(() => built(elementsOf('0,0 500,0 highway=footway'))).toThrow(
      'it has no roads that a car can both reach and leave',
    );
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

  it.each([
    ['dense nodes', { dense: true }],
    ['blocks that are not compressed', { raw: true }],
    ['locations on its ways', { onWays: true }],
    ['locations on its ways, and dense nodes', { onWays: true, dense: true }],
  ])('gives the same map from a file with %s', async (_, form) => {
    const town = elementsOf('0,0 200,0 500,0 900,0', '900,0 900,400 0,400 0,0', '200,0 barrier=bollard');
    expect(buildRoads(await read(pbfOf(town, form))).bytes).toEqual(built(town).bytes);
  });

  it('gives the same map from extracts that overlap, however they were joined', async () => {
    const clipped = TOWN.map((element) => (element.refs ? { ...element, refs: element.refs.slice(0, 2) } : element));
    const joined = [
      pbfOf([...TOWN, ...TOWN]),
      Buffer.concat([pbfOf(TOWN), pbfOf(clipped)]),
      pbfOf([...clipped, ...TOWN]),
    ];
    for (const bytes of joined) expect(buildRoads(await read(bytes)).bytes).toEqual(built(TOWN).bytes);
  });

  it.each([false, true])('takes the latest version of each element, in either order (dense: %s)', async (dense) => {
    const town = (version, tags, post, turn) =>
      elementsOf(
        'a: 0,0 500,0',
        'b: 500,0 500,500',
        '500,500 0,500 0,0',
        `500,0 900,0 ${tags}`,
        `0,500 ${post}`,
        turn,
      ).map((element) => ({ ...element, version }));
    const older = town(1, '', 'barrier=bollard', 'no_left_turn a 500,0 b').map((element) =>
      element.type === 'node' ? { ...element, lat: element.lat + 0.001 } : element,
    );
    const newer = town(2, 'highway=construction', '', 'no_left_turn a 500,0 b except=motorcar');
    for (const elements of [
      [...older, ...newer],
      [...newer, ...older],
    ]) {
      expect(buildRoads(await read(pbfOf(elements, { dense }))).bytes).toEqual(built(newer).bytes);
    }
  });

  const whole = pbfOf(TOWN);
  it.each([
    ['the file is empty', Buffer.alloc(0)],
    ['the file is cut short', whole.subarray(0, -20)],
    ['the file is damaged', Buffer.from(whole).fill(7, whole.length - 40, whole.length - 30)],
    ['this is XML', Buffer.from('<?xml version="1.0"?><osm/>')],
    ['this is not an OpenStreetMap extract', Buffer.from('<!doctype html>Not found')],
    ['this is a roads file already', built(TOWN).bytes],
    ['it needs "HistoricalInformation"', pbfOf(TOWN, { features: ['HistoricalInformation'] })],
    ['75% of the nodes of its roads are not in the file', pbfOf(elementsOf('0,0 1,0 2,0 3,0').slice(3))],
  ])('says that %s', async (cause, bytes) => {
    await expect(read(bytes)).rejects.toThrow(`town.osm.pbf: ${cause}`);
    await expect(read(bytes)).rejects.toBeInstanceOf(InputError);
  });
});
