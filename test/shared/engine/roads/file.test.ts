import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packTables } from '../../../../shared/engine/roads/file.ts';
import { decodeRoads, RoadsError, routeBetween } from '../../../../shared/engine/roads/index.ts';
import { at, elementsOf, roadsBytes } from './maps.ts';

const bytes = roadsBytes(elementsOf('0,0 100,0 oneway=yes', '100,0 100,100 0,0'));

it('a file with any one byte changed, or cut anywhere, is refused', () => {
  for (let n = 0; n < bytes.length; n++) {
    expect(() => decodeRoads(bytes.with(n, bytes[n] ^ 0x10))).toThrow(RoadsError);
    expect(() => decodeRoads(bytes.subarray(0, n))).toThrow(RoadsError);
  }
});

it('the id follows the content, wherever in memory the bytes are', () => {
  const shifted = Uint8Array.of(0, ...bytes).subarray(1);
  expect(decodeRoads(shifted)).toMatchObject({ id: decodeRoads(bytes).id, area: decodeRoads(bytes).area });
  expect(decodeRoads(roadsBytes(elementsOf('0,0 100,0', '100,0 100,100 0,0'))).id).not.toBe(decodeRoads(bytes).id);
});

// The sample is a block of 1,000 m by 400 m, whose south side is one-way to the east. It is never made again.
it('a file of version 1 opens, and gives the same ways', () => {
  const roads = decodeRoads(readFileSync(new URL('v1.roads', import.meta.url)));
  const ways = [routeBetween(roads, at(300, 0), at(420, 0)), routeBetween(roads, at(420, 0), at(300, 0))];
  expect(ways).toEqual([
    { km: expect.closeTo(0.12, 3), seconds: expect.closeTo(14.4, 1), estimated: false },
    { km: expect.closeTo(2.68, 3), seconds: expect.closeTo(321.6, 1), estimated: false },
  ]);
});

// The same block, but its south side is private, and a closed road runs 300 m east from its north-east corner.
it('a file of version 1 with kinds of street opens, and gives the same ways', () => {
  const roads = decodeRoads(readFileSync(new URL('v1-kinds.roads', import.meta.url)));
  const ways = [at(1000, 100), at(900, 0), at(1200, 400)].map((end) => routeBetween(roads, at(0, 100), end));
  expect(ways).toMatchObject([
    { km: expect.closeTo(1.6, 3), estimated: false },
    { km: expect.closeTo(1, 3), estimated: false },
    { km: expect.closeTo(1.5, 3), estimated: true },
  ]);
});

it.each(['v1.roads', 'v1-kinds.roads'])('a copy of %s, as a market keeps for audits, has the same bytes', (name) => {
  const sample = new Uint8Array(readFileSync(new URL(name, import.meta.url)));
  expect(packTables(decodeRoads(sample).tables)).toEqual(sample);
});

it('a new file has the version and the tables that the first release expects', () => {
  const released = readFileSync(new URL('v1.roads', import.meta.url));
  const block = roadsBytes(elementsOf('0,0 1000,0 oneway=yes', '1000,0 1000,400 0,400 0,0'));
  expect([...block.subarray(0, 24)]).toEqual([...released.subarray(0, 24)]);
  // The first table begins after the header's thirteen counts.
  expect([...block.subarray(80, 88)]).toEqual([...released.subarray(80, 88)]);
});
