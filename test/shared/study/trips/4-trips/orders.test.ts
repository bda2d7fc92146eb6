import { describe, expect, test } from 'vitest';
import { at, exportOf, readTrips, readWhole } from '../samples.ts';

const [ORDERED, READY, PICKED_UP] = ['17:40:00', '17:55:00', '18:00:05'].map((clock) => `2024-03-14 ${clock}`);
const epoch = (text) => at(text.replace(' ', 'T'));
const tripOf = async (change, options) => (await readWhole(exportOf(change), options)).inner[0];
const ORDER = { orderedAt: epoch(ORDERED), time: epoch(PICKED_UP), seconds: 1140 };

test.each([
  ['created_at', 'picked_up_at'],
  ['Order Time', 'Pickup Time'],
  ['request_datetime', 'pickup_datetime'],
  ['Placement - Time', 'Collected At'],
  ['bookedAt', 'actualPickupTime'],
  ['Order Placed', 'courier_picked_up_at'],
])('%s and %s are read apart', async (order, pickup) => {
  expect(await tripOf({ pickup_time: null, [order]: ORDERED, [pickup]: PICKED_UP })).toMatchObject(ORDER);
});

test('times of day share the date of their row', async () => {
  const clocks = { Date: '14 Mar 2024', order_time: '17:40', pickup_time: '18:00:05', dropoff_time: '18:19:05' };
  expect(await tripOf(clocks)).toMatchObject(ORDER);
});

test.each(['ready_at', 'Food Ready Time', 'scheduled_pickup_time', 'readyForPickupAt'])(
  'a worker is wanted at %s, and the ride is timed from the pick-up where the file has it',
  async (name) => {
    const times = { created_at: ORDERED, [name]: READY };
    expect(await tripOf(times)).toMatchObject({ ...ORDER, time: epoch(READY) });
    expect(await tripOf({ ...times, pickup_time: null })).toMatchObject({
      ...ORDER,
      time: epoch(READY),
      seconds: 1445,
    });
  },
);

test("naming the order's time as the pick-up's does not count the kitchen as driving", async () => {
  const content = exportOf({ created_at: ORDERED });
  const columns = 'pickup-time=created_at';
  expect(await readWhole(content, { columns })).toMatchObject({
    inner: [ORDER],
    warnings: [expect.stringContaining('"created_at" is when an order is placed')],
  });
  expect((await readTrips(content, { columns })).arrivals[0].time).toBe(epoch(ORDERED));
});

test('columns in any language can be named as the three times', async () => {
  const change = { pickup_time: null, Bestellt: ORDERED, Fertig: PICKED_UP };
  expect(await tripOf(change, { columns: 'order-time=Bestellt,ready-time=Fertig' })).toMatchObject(ORDER);
});

test.each(['', 'soon', '2024-03-14', '01/02/2024', '2024-03-14 19:00:00', '0'])(
  'an order time of %j costs the trip nothing else',
  async (created_at) => {
    const { inner, skipped } = await readWhole(exportOf({ created_at }));
    expect({ inner, skipped }).toEqual({ inner: [await tripOf({})], skipped: {} });
  },
);

describe("where only the order's time is known", () => {
  const warnings = async (name, time, options) =>
    (await readWhole(exportOf({ pickup_time: null, [name]: time }), options)).warnings;

  test('trips that crawl get a warning', async () => {
    const crawl = [expect.stringMatching(/only 2\.0 km\/h\. If "\w+" is when the order was placed/)];
    expect(await warnings('created_at', ORDERED)).toEqual(crawl);
    expect(await warnings('Bestellt', ORDERED, { columns: 'pickup-time=Bestellt' })).toEqual(crawl);
  });

  test('trips at a believable speed get none', async () => {
    expect(await warnings('created_at', '2024-03-14 18:13:00')).toEqual([]);
  });
});
