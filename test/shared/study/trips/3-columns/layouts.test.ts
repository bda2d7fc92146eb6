import { gzipSync, zstdCompressSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { at, parquetOf, readTrips, TRIPS, ZONES } from '../samples.ts';

const TIMES = '2024-03-04 18:00:05,2024-03-04 18:10:00';
const POSITIONS = '-73.99,40.751,-73.98,40.76';
const task = { kind: 'task', time: at('2024-03-04T18:00:05'), lat: 40.751, lon: -73.99, reward: 12.5 };
const worker = { kind: 'inner', time: at('2024-03-04T18:10:00'), lat: 40.76, lon: -73.98 };

test.each([
  ['yellow, 2009', 'Trip_Pickup_DateTime,Trip_Dropoff_DateTime,Start_Lon,Start_Lat,End_Lon,End_Lat,Fare_Amt,Total_Amt'],
  [
    'yellow, 2014',
    'pickup_datetime, dropoff_datetime, pickup_longitude, pickup_latitude, dropoff_longitude, dropoff_latitude, fare_amount, total_amount',
  ],
  [
    'green, 2015',
    'lpep_pickup_datetime,Lpep_dropoff_datetime,Pickup_longitude,Pickup_latitude,Dropoff_longitude,Dropoff_latitude,Fare_amount,Total_amount ',
  ],
  ['a layout never published', 'startedAt,endedAt,originLng,originLat,destLng,destLat,price,Total (USD)'],
])('the columns of %s are recognised', async (_, header) => {
  expect((await readTrips(`${header}\n${TIMES},${POSITIONS},9,12.5\n`)).arrivals).toMatchObject([task, worker]);
});

test('zone ids need --zones, which places them', async () => {
  const content = `tpep_pickup_datetime,tpep_dropoff_datetime,PULocationID,DOLocationID,total_amount
${TIMES},1,2,12.5
${TIMES},264,,12.5
`;
  await expect(readTrips(content)).rejects.toThrow('has zone ids and no coordinates. Add --zones');
  const { arrivals, skipped } = await readTrips(content, { zones: ZONES });
  expect(arrivals).toMatchObject([task, worker]);
  expect(skipped).toEqual({ 'unknown zone': 1, 'no position': 1 });
});

test('a file with no fares is refused as the inner fleet, and serves as the outer one', async () => {
  const content = `hvfhs_license_num,pickup_datetime,dropoff_datetime,PULocationID,DOLocationID\nHV0003,${TIMES},1,2\n`;
  await expect(readTrips(content)).rejects.toThrow('has no fares');
  const { arrivals } = await readTrips(TRIPS, { outer: content, zones: ZONES });
  expect(arrivals.filter(({ kind }) => kind === 'outer')).toMatchObject([{ ...worker, kind: 'outer', unitCost: 2 }]);
});

const twice = (value) => [value, value];
const highVolume = {
  hvfhs_license_num: ['HV0003', 'HV0005'],
  dispatching_base_num: ['B03404', 'B03406'],
  request_datetime: twice(new Date('2024-03-04T17:55:00Z')),
  pickup_datetime: twice(new Date(task.time * 1000)),
  dropoff_datetime: twice(new Date(worker.time * 1000)),
  PULocationID: [1n, 2n],
  DOLocationID: [2n, 1n],
  trip_time: [590n, 590n],
  base_passenger_fare: [12.5, 30.25],
  tolls: twice(1.5),
  tips: twice(2.5),
  driver_pay: twice(8.5),
};
const compressors = { GZIP: gzipSync, ZSTD: zstdCompressSync };

test.each(['SNAPPY', 'GZIP', 'ZSTD'])('high-volume Parquet in %s has Uber and Lyft as two fleets', async (codec) => {
  const content = parquetOf(highVolume, { codec, compressors, rowGroupSize: 1 });
  const byName = await readTrips(content, { zones: ZONES, innerCompany: 'Uber', outerCompany: 'lyft' });
  expect(byName.arrivals).toMatchObject([task, worker, { kind: 'outer', id: 'o2', lat: 40.751 }]);
  expect(await readTrips(content, { zones: ZONES, innerCompany: 'hv0003', outerCompany: 'HV0005' })).toEqual(byName);
});

test('a row group larger than one slice keeps its columns in step', async () => {
  const times = Array.from({ length: 250_010 }, (_, n) => 1.7e9 + n);
  const zone = times.map((time) => 1 + (time % 2));
  const content = parquetOf(
    { start_time: times, end_time: times, start_zone: zone, end_zone: zone, fare: times.map((_, n) => n) },
    { rowGroupSize: times.length },
  );
  const window = { from: times[249_999], to: times[250_001] };
  expect((await readTrips(content, { zones: ZONES, window, innerWorkers: 0 })).arrivals).toMatchObject([
    { id: 't250000', reward: 249_999, lat: 40.76 },
    { id: 't250001', reward: 250_000, lat: 40.751 },
  ]);
});

const CHICAGO = `Trip Start Timestamp,Trip End Timestamp,Trip Seconds,Pickup Community Area,Fare,Trip Total,Company,Pickup Centroid Latitude,Pickup Centroid Longitude,Dropoff Centroid Latitude,Dropoff Centroid Longitude
04/01/2022 12:15:00 AM,04/01/2022 12:30:00 AM,"1,100",8,$9.00,$11.50,City Service,41.9,-87.63,41.88,-87.62
04/01/2022 12:15:00 PM,04/01/2022 12:30:00 PM,,8,$9.00,,Blue Ribbon Taxi Association,41.9,-87.63,41.88,-87.62
`;

test("Chicago's rounded drop-offs give way to the trip's length, and its dates are month first", async () => {
  expect((await readTrips(CHICAGO)).arrivals).toMatchObject([
    { kind: 'task', time: at('2022-04-01T00:15'), reward: 11.5 },
    { kind: 'inner', time: at('2022-04-01T00:15') + 1100 },
    { kind: 'task', time: at('2022-04-01T12:15'), reward: 9 },
    { kind: 'inner', time: at('2022-04-01T12:30') },
  ]);
});

test("Chicago's API export reads like its portal export", async () => {
  const api = CHICAGO.replace(/.*/, (header) => header.toLowerCase().replaceAll(' ', '_'))
    .replace(/04\/01\/2022 12(:\d\d:00) AM/g, '2022-04-01T00$1.000')
    .replace(/04\/01\/2022 12(:\d\d:00) PM/g, '2022-04-01T12$1.000');
  expect((await readTrips(api)).arrivals).toEqual((await readTrips(CHICAGO)).arrivals);
});

test('a mistyped company is refused with the companies that the file has', async () => {
  await expect(readTrips(CHICAGO, { innerCompany: 'citi' })).rejects.toThrow('The file has "City Service", "Blue');
});

test("--columns names the columns of an operator's own export", async () => {
  const content = `Бронь,Ende,x1,y1,x2,y2,"Preis, brutto"\n${TIMES},${POSITIONS},12.5\n`;
  const columns =
    'pickup-time=бронь,dropoff-time=Ende,pickup-lon=x1,pickup-lat=y1,dropoff-lon=x2,dropoff-lat=y2,total=Preis, brutto';
  await expect(readTrips(content)).rejects.toThrow('Its columns are "Бронь"');
  expect((await readTrips(content, { columns })).arrivals).toMatchObject([task, worker]);
  await expect(readTrips(TRIPS, { columns: 'total=Price' })).rejects.toThrow('no file has a column named "Price"');
  await expect(readTrips(TRIPS, { columns: 'cost=total' })).rejects.toThrow('The meanings are pickup-time');
});

test('two columns with an equal claim to one meaning are not guessed between', async () => {
  const content = TRIPS.replace(',total', ',total,total_amount');
  await expect(readTrips(content)).rejects.toThrow('could each be the total');
  expect((await readTrips(content, { columns: 'total=total' })).arrivals[0].reward).toBe(12.5);
});
