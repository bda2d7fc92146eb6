import { expect, test } from 'vitest';
import { listDays } from '../../../../shared/study/trips/days.ts';
import { parseWindow } from '../../../../shared/study/trips/window.ts';
import { at, manyTrips, readTrips, sourceOf, TRIPS, TRIPS_HEADER } from './samples.ts';

const ids = (arrivals, kind) => arrivals.filter((arrival) => !kind || arrival.kind === kind).map(({ id }) => id);

test("an unusable end of a trip is counted by reason, and the trip's other end is used", async () => {
  const rows = [
    '1700000001,1700000101,40.75,-73.99,40.76,-73.98,9',
    '1700000002,1700000102,0,0,40.76,-73.98,9',
    '1700000003,1700000103,40.75,-73.99,,,9',
    '1700000004,1700000104,40.75,-73.99,40.76,-73.98,-9',
    '1700000005,1700000105,40.75,-73.99,34.05,-118.24,9',
    '1700000006,1700000106,404.75,-73.99,40.76,-73.98,9',
    ',1700000107,40.75,-73.99,40.76,-73.98,9',
    '1700000008,1700000108,40.75,-73.99,40.76,-73.98,NULL',
  ];
  const { arrivals, skipped } = await readTrips([TRIPS_HEADER, ...rows].join('\n'));
  expect(ids(arrivals)).toEqual(['t1', 't3', 't5', 'i1', 'i2', 'i4', 'i6', 'i7', 'i8']);
  expect(skipped).toEqual({
    'no position': 2,
    'far outside the city': 2,
    'reward of zero or less': 1,
    'no time': 1,
    'no fare': 1,
  });
});

test('the options supply what trip records lack', async () => {
  const options = { outer: TRIPS, taskDuration: 60, workerDuration: 90, radius: 3, unitCost: 1.5 };
  const [task, inner, outer] = (await readTrips(TRIPS, options)).arrivals;
  expect([task, inner, outer].map(({ time, deadline }) => deadline - time)).toEqual([60, 90, 90]);
  expect([inner, outer]).toMatchObject([
    { kind: 'inner', radius: 3, unitCost: 0 },
    { kind: 'outer', radius: 3, unitCost: 1.5 },
  ]);
});

test('reputations are spread evenly from 0.5 to 1', async () => {
  const { arrivals } = await readTrips(manyTrips(4000));
  const sorted = arrivals.flatMap(({ reputation }) => reputation ?? []).sort((a, b) => a - b);
  for (const share of [0, 0.25, 0.5, 0.75, 1]) expect(sorted[Math.floor(share * 3999)]).toBeCloseTo(0.5 + share / 2, 1);
});

test('a sample has the size asked for, covers the whole period and follows the seed', async () => {
  const sample = async (seed) => ids((await readTrips(manyTrips(1000), { innerWorkers: 200, seed })).arrivals, 'inner');
  const chosen = await sample(1);
  expect(chosen).toHaveLength(200);
  expect(Math.abs(chosen.filter((id) => Number(id.slice(1)) > 500).length - 100)).toBeLessThan(25);
  expect(await sample(1)).toEqual(chosen);
  expect(await sample(2)).not.toEqual(chosen);
});

test('a window gives the same arrivals as that stretch of the whole file', async () => {
  const window = { from: at('2024-03-04T01:00'), to: at('2024-03-04T02:00') };
  const whole = (await readTrips(manyTrips(200))).arrivals.filter(
    ({ time }) => time >= window.from && time < window.to,
  );
  expect(whole).toHaveLength(120);
  expect((await readTrips(manyTrips(200), { window })).arrivals).toEqual(whole);
});

test('the days of a file are listed with their rows, stray dates included', async () => {
  const content = `${manyTrips(1500)}2009-01-01 00:03:25,2009-01-01 00:12:25,40.7,-73.9,40.7,-73.9,9\n`;
  const { days } = await listDays(sourceOf(content));
  expect(days.map(({ date, rows }) => `${date} ${rows}`)).toEqual(['2009-01-01 1', '2024-03-04 1440', '2024-03-05 60']);
  expect(ids((await readTrips(content, { window: days[2] })).arrivals, 'task')).toHaveLength(60);
  const arrivals = sourceOf('kind,id,time,lat,lon,duration,reward\ntask,a,86400,1,1,1,1\n');
  expect(await listDays(arrivals)).toEqual({
    isArrivals: true,
    days: [{ date: '1970-01-02', from: 86_400, to: 172_800, rows: 1 }],
  });
});

const mainDay = async () => at('2024-03-04T00:00');

test.each([
  ['2024-01-15', '2024-01-16', '2024-01-15T00:00', '2024-01-16T00:00'],
  ['2024-01-15 18:00', '2024-01-15T19:30:00-05:00', '2024-01-15T18:00', '2024-01-16T00:30'],
  ['1705341600', '20240116', '2024-01-15T18:00', '2024-01-16T00:00'],
  ['18:00', '7pm', '2024-03-04T18:00', '2024-03-04T19:00'],
  ['22:00', '02:00', '2024-03-04T22:00', '2024-03-05T02:00'],
  ['15 Jan 2024 18:00', '24:00', '2024-01-15T18:00', '2024-01-16T00:00'],
])('--from %s --to %s is understood', async (from, to, start, end) => {
  expect(await parseWindow({ from, to }, mainDay)).toEqual({ from: at(start), to: at(end) });
});

test.each([
  [{ from: 'yesterday' }, '--from: "yesterday" is not a time'],
  [{ to: '01/02/2024' }, '--to: "01/02/2024" could have the day or the month first'],
  [{ from: '2024-01-15', to: '2024-01-15' }, '--to must be later than --from'],
])('the window %o is refused', async (typed, message) => {
  await expect(parseWindow(typed, mainDay)).rejects.toThrow(message);
});
