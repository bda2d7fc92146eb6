import { describe, expect, test } from 'vitest';
import { exportOf, parquetOf, readTrips, readWhole } from '../samples.ts';

/** 0.09 degrees of latitude are 10 km, which take 40 minutes at the default speed. */
const NORTH = { pickup_lat: 40.7, dropoff_lat: 40.79, dropoff_lon: -73.99 };
const about = (seconds) => ({ seconds: expect.closeTo(seconds, -1) });

describe('a file that does not say when its trips ended', () => {
  test.each([
    [null, 'the file has no drop-off times'],
    ['', '"dropoff_time" is empty'],
    ['NULL', '"dropoff_time" is empty'],
    ...['2024-03-14', '3/14/2024', '14.03.2024 00:00', '2024-03-15', '20240314', 45365].map((date) => [
      date,
      '"dropoff_time" has no time of day',
    ]),
  ])('has them timed by the speed when its drop-offs are %j', async (dropoff_time, cause) => {
    expect(await readWhole(exportOf({ ...NORTH, dropoff_time }), { timeZone: 'Asia/Kolkata' })).toMatchObject({
      inner: [about(2400)],
      warnings: [expect.stringMatching(`${cause}, so .* estimated from the straight line at 15 km/h`)],
    });
  });

  test('follows the speed that is given, or else the map, and prices the minutes', async () => {
    const content = exportOf({ ...NORTH, dropoff_time: null });
    expect((await readWhole(content, { speed: 30 })).inner).toMatchObject([about(1200)]);
    const openRoads = () => ({ between: () => ({ km: 14, seconds: 900 }) });
    expect(await readWhole(content, { openRoads, farePerMinute: 2 })).toMatchObject({
      inner: [{ seconds: 900, reward: 30 }],
      warnings: expect.arrayContaining([expect.stringContaining('estimated from the map')]),
    });
  });

  test('gives both fleets their workers at the estimated times', async () => {
    const content = exportOf({ ...NORTH, dropoff_time: null });
    const [task, ...workers] = (await readTrips(content, { outer: content })).arrivals;
    expect(workers.map(({ time }) => ({ seconds: time - task.time }))).toEqual([about(2400), about(2400)]);
  });

  test('keeps the times and the lengths that it does have', async () => {
    const dated = { ...NORTH, dropoff_time: '2024-03-14' };
    expect((await readWhole(exportOf(dated, dated, NORTH))).inner).toMatchObject([
      about(2400),
      about(2400),
      about(1140),
    ]);
    expect((await readWhole(exportOf({ ...dated, trip_minutes: 31 }))).inner).toMatchObject([about(1860)]);
  });

  test('is told of a column that may hold them', async () => {
    const { warnings } = await readWhole(exportOf({ ...NORTH, dropoff_time: null, Schluss: '2024-03-14 18:19:05' }));
    expect(warnings).toEqual([expect.stringContaining('--columns dropoff-time=Schluss')]);
  });

  test('is found out in Parquet too', async () => {
    const times = { start_time: [new Date('2024-03-14T09:10Z')], end_date: [new Date('2024-03-14')], fare: [9] };
    const content = parquetOf({ ...times, start_lat: [40.7], start_lon: [-74], end_lat: [40.79], end_lon: [-74] });
    expect((await readWhole(content)).inner).toMatchObject([about(2400)]);
  });
});

test('a trip that does end at midnight, and one that was never finished, are not estimated', async () => {
  const late = { ...NORTH, pickup_time: '2024-03-14 23:45:00', dropoff_time: '2024-03-15 00:00:00' };
  expect(await readWhole(exportOf(late, { dropoff_time: '' }))).toMatchObject({
    inner: [{ seconds: 900 }],
    skipped: { 'no time': 1 },
    warnings: [],
  });
});

test.each(['9:10:05 AM', '09:10', '21h10', 0.382])('a pick-up at %s is refused for having no date', async (time) => {
  await expect(readWhole(exportOf({ pickup_time: time, dropoff_time: time }))).rejects.toThrow(
    'time of day with no date',
  );
});
