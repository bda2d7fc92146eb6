import { describe, expect, test } from 'vitest';
import { arrivalsCsv } from '../../../../../shared/study/trips/arrivals/arrivals-csv.ts';
import { readArrivalsFile } from '../../../../../shared/study/trips/arrivals/arrivals-file.ts';
import { exportOf, readTrips, sourceOf } from '../samples.ts';

const ROW = '2024-03-14 18:00:05,2024-03-14 18:19:05,40.7512,-73.9912,40.7612,-73.9812,29.50';
const ENDS = [
  { kind: 'task', lat: 40.7512, lon: -73.9912, reward: 29.5 },
  { kind: 'inner', lat: 40.7612, lon: -73.9812 },
];
const many = (count, change = {}) => Array.from({ length: count }, () => change);

describe('columns', () => {
  test.each([
    'created_at,delivered_at,restaurant_lat,restaurant_lng,customer_lat,customer_lng,delivery_fee',
    'requestedAt,completedAt,sourceLatitude,sourceLongitude,dropLatitude,dropLongitude,amount',
    'Order Time,Delivery Time,Store Lat,Store Long,Delivery Lat,Delivery Long,Shipping Cost',
    'pickup_dt,dropoff_dt,from_lat,from_lng,to_lat,to_lng,total_fare_amount',
    'pickup,dropoff,sender_lat,sender_lng,recipient_lat,recipient_lng,fee',
  ])('%s is read as it is', async (header) => {
    expect((await readTrips(`${header}\n${ROW}\n`)).arrivals).toMatchObject(ENDS);
  });

  test.each([
    ['names that are not known', `Beginn,Schluss,a,b,c,d,Betrag\n${ROW}\n`, 'pickup-time, dropoff-time, pickup-lat'],
    ['no header', `${ROW}\n`, 'has no header'],
    ['no header and a status', `${ROW},COMPLETED,start\n`, 'has no header'],
  ])('a file with %s is told all at once, with a --columns that reads it', async (_, content, cause) => {
    const { message } = await readTrips(content).catch((error) => error);
    expect(message).toContain(cause);
    const [, columns] = /--columns (.*)$/.exec(message);
    expect((await readTrips(content, { columns })).arrivals).toMatchObject(ENDS);
  });

  test('the choice is reported with its units and its rivals', async () => {
    const { columns } = await readTrips(exportOf({ created_at: '2024-03-14 17:55:00', total_cents: 3100 }));
    expect(columns).toContainEqual({
      file: 'trips.csv',
      meaning: 'pickup-time',
      column: 'pickup_time',
      others: ['created_at'],
    });
    expect(columns).toContainEqual({
      file: 'trips.csv',
      meaning: 'total',
      column: 'total_cents',
      unit: 'hundredths',
      others: [],
    });
  });

  test("a basket's total is warned of, and the fee can be taken in its place", async () => {
    const content = exportOf({ fare: null, order_total: 54.2, courierFee: 4.99 });
    expect((await readTrips(content)).warnings).toEqual([
      expect.stringMatching(/"order_total".*--columns fare=courierFee/),
    ]);
    expect(await readTrips(content, { columns: 'fare=courierFee' })).toMatchObject({
      arrivals: [{ reward: 4.99 }, {}],
      warnings: [],
    });
  });
});

describe('a file that leaves almost no task', () => {
  test.each([
    [{ pickup_lat: -122.4, pickup_lon: 37.7 }, 'latitude -122.4 and longitude 37.7 look swapped'],
    [{ pickup_lat: -73.9, pickup_lon: 40.7 }, 'look swapped'],
    [{ pickup_lat: 39906710, pickup_lon: 116407840 }, 'pickup-lat=NAME:microdegrees'],
    [{ pickup_lat: 399067100, pickup_lon: 1164078400 }, 'pickup-lat=NAME:e7'],
    [{ fare: 0 }, 'only 1 of 20 trips can be used, with 19 skipped as "reward of zero or less"'],
  ])('is refused with the cause: %o', async (change, cause) => {
    await expect(readTrips(exportOf(...many(19, change), {}))).rejects.toThrow(cause);
  });

  test('but one that loses its drop-offs is only warned of', async () => {
    const { warnings } = await readTrips(exportOf({ dropoff_lat: -73.98, dropoff_lon: 40.76 }));
    expect(warnings).toEqual([expect.stringMatching(/none of 1 drop-offs.*swapped/)]);
  });
});

test('zones are found by name, and a name that two share lies between them', async () => {
  const zones =
    "LocationID,zone,lat,lon\n1,Hell's Kitchen,40.76,-73.99\n2,Corona,40.74,-73.86\n3,Corona,40.76,-73.86\n";
  const trip = (zone) => `pickup,dropoff,pickup_zone,dropoff_zone,fare\n1710439205,1710439805,${zone},corona,9\n`;
  expect((await readTrips(trip('HELLS KITCHEN'), { zones })).arrivals).toMatchObject([{ lat: 40.76 }, { lat: 40.75 }]);
  await expect(readTrips(trip('Soho'), { zones })).rejects.toThrow('"Soho" is neither the id nor the name of a zone');
});

test('a tariff prices the recorded distance, or else the straight line', async () => {
  const tariff = { baseFare: 8, farePerKm: 4, farePerMinute: 0.5 };
  const north = { fare: null, pickup_lat: 40.75, dropoff_lon: -73.99 };
  await expect(readTrips(exportOf(north))).rejects.toThrow('--fare-per-km');
  const recorded = await readTrips(exportOf({ ...north, dist_meters: 2500 }), tariff);
  expect(recorded.arrivals[0].reward).toBe(8 + 10 + 9.5);
  const straight = await readTrips(exportOf(north), tariff);
  expect(straight.arrivals[0].reward).toBeCloseTo(8 + 4 * 1.112 + 9.5);
  expect(straight.warnings).toEqual([expect.stringContaining('straight line')]);
});

test('fares far above the rest are named, and kept', async () => {
  const { warnings, arrivals } = await readTrips(exportOf(...many(8), { fare: 5000 }, { fare: 400 }));
  expect(warnings).toEqual([expect.stringMatching(/^one fare .*"t9" at 5,000\. That is 88\.7%/)]);
  expect(arrivals).toHaveLength(20);
});

describe("the file's own ids", () => {
  const orders = (...ids) => exportOf(...ids.map((order_id) => ({ order_id })));
  const columns = 'id=order_id';

  test('are used only when asked for, and stay text', async () => {
    const content = orders('007', '7');
    expect(await readTrips(content)).toMatchObject({
      idColumn: 'order_id',
      arrivals: [{ id: 't1' }, { id: 't2' }, {}, {}],
    });
    expect((await readTrips(content, { columns })).arrivals.map(({ id }) => id)).toEqual(['007', '7', 'i1', 'i2']);
  });

  test('must tell the trips apart', async () => {
    await expect(readTrips(orders('a', 'a'), { columns })).rejects.toThrow('line 3: order_id "a" is already the id');
    await expect(readTrips(orders('a', ''), { columns })).rejects.toThrow('line 3: order_id is empty');
  });
});

test("a worker that could meet its own trip's task names it, in either fleet and in an arrivals file", async () => {
  const content = exportOf(
    { company: 'A', id: 'x,1' },
    { company: 'A', id: 'x2', dropoff_time: '2024-03-14 19:00:00' },
  );
  const { arrivals } = await readTrips(content, { taskDuration: 1140, outerCompany: 'A', columns: 'id=id' });
  expect(arrivals.flatMap(({ id, ownTask }) => (ownTask ? `${id} ${ownTask}` : []))).toEqual(['i1 x,1', 'o1 x,1']);
  expect(await readArrivalsFile(sourceOf([...arrivalsCsv(arrivals)].join('')))).toEqual(arrivals);
});
