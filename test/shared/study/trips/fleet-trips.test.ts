import { expect, test } from 'vitest';
import { at, exportOf, readWhole, TRIPS, TRIPS_HEADER } from './samples.ts';

test('a trip is kept whole or skipped whole, and the rest come in order of time', async () => {
  const rows = [
    '1700000009,1700010809,40.75,-73.99,40.76,-73.98,9',
    '1700000001,1700000061,40.75,-73.99,40.76,-73.98,7.5',
    '1700000002,1700000102,0,0,40.76,-73.98,9',
    '1700000003,1700000103,40.75,-73.99,,,9',
    '1700000004,1700000104,40.75,-73.99,40.76,-73.98,0',
    '1700000005,1700000105,40.75,-73.99,34.05,-118.24,9',
    '1700000006,1700000065,40.75,-73.99,40.76,-73.98,9',
    '1700000007,1700010808,40.75,-73.99,40.76,-73.98,9',
    '1700000008,1700000000,40.75,-73.99,40.76,-73.98,9',
    '1700000008,,40.75,-73.99,40.76,-73.98,9',
  ];
  const { inner, outer, skipped } = await readWhole([TRIPS_HEADER, ...rows].join('\n'));
  const ends = { lat: 40.75, lon: -73.99, dropoff: { lat: 40.76, lon: -73.98 } };
  expect(inner).toEqual([
    { id: 't2', time: 1700000001, ...ends, reward: 7.5, seconds: 60 },
    { id: 't1', time: 1700000009, ...ends, reward: 9, seconds: 10_800 },
  ]);
  expect(outer).toEqual([]);
  expect(skipped).toEqual({
    'no position': 2,
    'reward of zero or less': 1,
    'far outside the city': 1,
    'shorter than a minute': 1,
    'longer than three hours': 1,
    'drop-off before pick-up': 1,
    'no time': 1,
  });
});

test('a trip belongs to the window of its pick-up, in both fleets', async () => {
  const window = { from: at('2024-03-04T18:00'), to: at('2024-03-04T18:01') };
  const { inner, outer } = await readWhole(TRIPS, { outer: TRIPS, window });
  expect([...inner, ...outer]).toMatchObject([
    { id: 't1', seconds: 595 },
    { id: 'p1', reward: 12.5 },
  ]);
});

test("a partner's trips at other hours of the same days get a warning", async () => {
  const outer = TRIPS.replaceAll(' 18:', ' 23:').replaceAll(' 06:', ' 11:');
  expect((await readWhole(TRIPS, { outer: TRIPS })).warnings).toEqual([]);
  expect((await readWhole(TRIPS, { outer })).warnings).toEqual([expect.stringContaining('covers another period')]);
});

test('trips are given their company when that is asked for, under one spelling', async () => {
  const content = exportOf(...['Blue Cab', 'BLUE  CAB', 'HV0005', ''].map((company) => ({ company })));
  expect(await readWhole(content, { byCompany: true })).toMatchObject({
    inner: [{ company: 'Blue Cab' }, { company: 'Blue Cab' }, { company: 'Lyft' }],
    skipped: { 'no company': 1 },
  });
  expect((await readWhole(content)).inner.map(({ company }) => company)).toEqual(Array(4).fill(undefined));
  await expect(readWhole(exportOf({ Brand: 'A' }), { byCompany: true })).rejects.toThrow('--columns company=Brand');
});
