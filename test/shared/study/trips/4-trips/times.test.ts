import { describe, expect, test } from 'vitest';
import { listDays } from '../../../../../shared/study/trips/days.ts';
import { tripOptionsSchema } from '../../../../../shared/study/trips/options.ts';
import { parseWindow } from '../../../../../shared/study/trips/window.ts';
import { at, exportOf, parquetOf, readTrips, sourceOf } from '../samples.ts';

const SIX = at('2024-03-14T18:00:00');
const timesOf = async (change, options) =>
  (await readTrips(exportOf(change), options)).arrivals.map(({ time }) => time);

test.each([
  ...[
    '2024-03-14 18:00:00 +0000 UTC',
    '2024-03-14 23:30:00.000 +0530 IST',
    '2024-03-14 14:00:00 EDT',
    '2024-03-14 19:00+01',
  ],
  ...[
    '2024-03-14T19:00:00+01:00[Europe/Paris]',
    '2024-03-15 03:00 Asia/Tokyo',
    '2024-03-14 13:00 GMT-5',
    '20240314T180000Z',
  ],
  ...['Thu Mar 14 2024 19:00:00 GMT+0100 (Central European Standard Time)', 'Thu Mar 14 18:00:00 UTC 2024'],
  ...[
    'Thu, 14 Mar 2024 18:00:00 GMT',
    '14/Mar/2024:18:00:00 +0000',
    '14MAR2024:18:00:00',
    '14-MAR-24 06.00.00.000000 PM',
  ],
  ...[
    'March 14th, 2024 at 6:00 p.m.',
    '14. März 2024 18:00',
    '14 de marzo de 2024 18:00',
    '14/03/2024 18h00',
    '18:00 14/03/2024',
  ],
  ...[
    '2024年3月14日 18:00',
    '2024年3月14日 18時00分',
    '2024. 3. 14. 18:00',
    '2024-03-14_18-00-00',
    '20240314 18:00:00',
  ],
  ...['45365.75', '45365,7500000001', '1710439200000000'],
])('%s is six in the evening', async (pickup_time) => {
  expect((await timesOf({ pickup_time }))[0]).toBe(SIX);
});

test('an epoch time that a spreadsheet has shortened is refused', async () => {
  await expect(timesOf({ pickup_time: '1.71044E+12' })).rejects.toThrow('shortened by a spreadsheet');
});

test("seconds are not taken for a spreadsheet's days", async () => {
  const change = { pickup_time: null, dropoff_time: null, 'pickup_time (s)': 36_010.5, dropoff_time_ms: 37_150_500 };
  expect(await timesOf(change)).toEqual([36_010.5, 37_150.5]);
  await expect(timesOf({ pickup_time: 36_010.5, dropoff_time: 37_150.5 })).rejects.toThrow('For seconds');
});

test('a year of two digits may come first', async () => {
  const read = (dates, options) =>
    readTrips(
      exportOf(...dates.map((date) => ({ pickup_time: `${date} 18:00`, dropoff_time: `${date} 18:19` }))),
      options,
    );
  const inMarch = { arrivals: [{ time: SIX }, {}, { time: SIX + 86_400 }, {}], warnings: [] };
  await expect(read(['24-03-14', '24-03-15'])).rejects.toThrow('--date-order ymd');
  await expect(read(['24/03/14', '24/03/15'])).rejects.toThrow('--date-order ymd');
  expect(await read(['24-03-14', '24-03-15'], { dateOrder: 'ymd' })).toMatchObject(inMarch);
  expect(await read(['14-03-24', '15-03-24'])).toMatchObject(inMarch);
  expect((await read(['24-03-14'])).warnings).toEqual([expect.stringContaining('could have the year first')]);
  expect((await timesOf({ pickup_time: null, 'Pickup (yy/mm/dd hh:mm)': '24/03/14 18:00' }))[0]).toBe(SIX);
});

describe('a date and a time of day in two columns', () => {
  const clocks = { pickup_time: '23:50', dropoff_time: '0:10:00' };
  const ends = [at('2024-03-14T23:50'), at('2024-03-15T00:10')];

  test.each([
    { pickup_date: '2024-03-14', dropoff_date: '15/03/2024' },
    { Date: '14 Mar 2024' },
    { Date: '2024-03-14', pickup_time: null, Time: '23:50' },
    { trip_date: '20240314', pickup_time: '11:50 PM' },
    { pickup_date: 45365, pickup_time: 0.993055556 },
    { date: '2024-03-14', pickup_time: '1899-12-31 23:50:00', dropoff_time: '1900-01-01 00:10:00' },
    { date: '2024-03-14', pickup_time: '12/30/1899 11:50:00 PM', dropoff_time: '1970-01-01T00:10:00Z' },
    { date: '2024-03-14', pickup_time: null, 'pickup_time (s)': 85_800 },
    { 'Date (dd/mm/yyyy)': '14/03/2024 00:00:00' },
  ])('are joined, past midnight too: %o', async (change) => {
    expect(await timesOf({ ...clocks, ...change })).toEqual(ends);
  });

  test("are joined when Parquet holds a spreadsheet's time", async () => {
    const place = { start_lat: [40.7], start_lon: [-74], end_lat: [40.7], end_lon: [-74], fare: [9] };
    const times = { date: ['2024-03-14'], start_time: [new Date('1899-12-31T23:50Z')], trip_seconds: [1200] };
    expect((await readTrips(parquetOf({ ...times, ...place }))).arrivals.map(({ time }) => time)).toEqual(ends);
  });

  test('take the date that is named, whatever date the time has', async () => {
    const change = { Tag: '14.03.2024', pickup_time: '2025-06-01 23:50', dropoff_time: '2025-06-01 00:10' };
    expect(await timesOf(change, { columns: 'pickup-time=Tag+pickup_time,dropoff-time=Tag+dropoff_time' })).toEqual(
      ends,
    );
  });

  test('can be joined by name', async () => {
    const change = { pickup_time: null, dropoff_time: null, Tag: '14.03.2024', Ab: '23:50', An: '00:10' };
    expect(await timesOf(change, { columns: 'pickup-time=Tag+Ab,dropoff-time=Tag+An' })).toEqual(ends);
  });
});

describe('a time zone', () => {
  const timeZone = 'America/New_York';

  test.each([
    ['pickup_time', '2024-03-14 14:00:00'],
    ['pickup_time', '20240314140000'],
    ['pickup_time', '45365.5833333333'],
    ['pickup_time', '2024-03-14 14:00 ET'],
    ['pickup_time', '2024-03-14T18:00:00Z'],
    ['pickup_time', SIX],
    ['pickup_time_utc', '2024-03-14 18:00:00'],
    ['Pickup Time (UTC+2)', '2024-03-14 20:00:00'],
    ['Pickup Time (Europe/Paris)', '2024-03-14 19:00:00'],
    ['Pickup Time (EST)', '2024-03-14 14:00:00'],
  ])('applies to what states none: %s of %s', async (name, cell) => {
    expect((await timesOf({ pickup_time: null, [name]: cell }, { timeZone }))[0]).toBe(SIX);
  });

  test.each([
    ['2024-03-15 02:00 PST', 'Asia/Manila'],
    ['2024-03-14 23:00 PST', 'Asia/Karachi'],
    ['2024-03-15 04:00 EST', 'Australia/Brisbane'],
    ['2024-03-14 10:00 PST', timeZone],
  ])('says what %s means in %s', async (pickup_time, timeZone) => {
    expect((await timesOf({ pickup_time }, { timeZone }))[0]).toBe(SIX);
  });

  test("leaves Parquet's UTC times alone", async () => {
    const place = { start_lat: [40.7], start_lon: [-74], end_lat: [40.7], end_lon: [-74], fare: [9] };
    const content = parquetOf({ start_time: [new Date(SIX * 1000)], trip_seconds: [600], ...place });
    expect(await readTrips(content, { timeZone })).toMatchObject({ timeZone, arrivals: [{ time: SIX }, {}] });
  });

  test('is asked for when a short name could be several', async () => {
    await expect(timesOf({ pickup_time: '2024-03-14 18:00 CST' })).rejects.toThrow('Add --time-zone');
    expect(tripOptionsSchema.safeParse({ timeZone: 'Mars/Olympus' }).success).toBe(false);
  });

  test('makes days, hours and windows local, as the clocks change', async () => {
    const content = exportOf({ pickup_time: '2025-11-02 23:30:00' });
    const { days } = await listDays(sourceOf(content), { timeZone });
    expect(days).toEqual([{ date: '2025-11-02', from: at('2025-11-02T04:00'), to: at('2025-11-03T05:00'), rows: 1 }]);
    const window = await parseWindow({ from: '00:30', to: '18:00', timeZone }, async () => days[0].from);
    expect(window).toEqual({ from: at('2025-11-02T04:30'), to: at('2025-11-02T23:00') });
  });
});

describe('rounded times', () => {
  const every = (step, start = SIX) =>
    exportOf(
      ...Array.from({ length: 20 }, (_, n) => ({
        pickup_time: start + n * step,
        dropoff_time: start + n * step + 900,
      })),
    );

  test.each([
    [3600, 'an hour'],
    [1800, '30 minutes'],
    [300, '5 minutes'],
  ])('a step of %d seconds is named', async (step, words) => {
    const { warnings, roundedToSeconds } = await readTrips(every(step));
    expect(roundedToSeconds).toBe(step);
    expect(warnings).toEqual([expect.stringMatching(`rounded to ${words}.*--task-duration ${step}`)]);
  });

  test('a first quarter hour is not taken for dates, but a run of midnights is', async () => {
    const midnight = at('2024-03-14T00:00');
    expect((await readTrips(every(0, midnight))).roundedToSeconds).toBe(900);
    await expect(readTrips(every(86_400, midnight))).rejects.toThrow('no time of day');
    await expect(timesOf({ pickup_time: '2024-03-14' })).rejects.toThrow('no time of day');
  });
});

test('a drop-off before its pick-up gives no worker', async () => {
  const { arrivals, skipped } = await readTrips(exportOf({ dropoff_time: '2024-03-14 17:20:00' }));
  expect({ arrivals, skipped }).toMatchObject({
    arrivals: [{ kind: 'task' }],
    skipped: { 'drop-off before pick-up': 1 },
  });
});
