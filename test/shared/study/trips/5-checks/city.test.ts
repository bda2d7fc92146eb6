import { expect, test } from 'vitest';
import { exportOf, readTrips, readWhole } from '../samples.ts';

const tripsAt = (count, lat, lon) =>
  Array.from({ length: count }, (_, n) => ({
    ...{ pickup_lat: lat + n / 1000, pickup_lon: lon },
    ...{ dropoff_lat: lat + 0.05, dropoff_lon: lon + 0.05 },
  }));
const [LISBON, OSLO, ROME] = [
  (n) => tripsAt(n, 38.72, -9.14),
  (n) => tripsAt(n, 59.91, 10.75),
  (n) => tripsAt(n, 41.9, 12.5),
];

test.each([
  ['no city has half', [...OSLO(4), ...ROME(3), ...LISBON(5)]],
  ['two cities are nearly equal', [...OSLO(4), ...LISBON(5)]],
])('the largest city is kept when %s, and the others are named', async (_, rows) => {
  const warnings = [expect.stringMatching(/5 trips around latitude 38\.72.*left out: 4 trips around latitude 59\.91/)];
  const whole = await readWhole(exportOf(...rows));
  expect(whole).toMatchObject({ warnings, skipped: { 'far outside the city': rows.length - 5 } });
  expect(whole.inner.map(({ lon }) => lon)).toEqual(Array(5).fill(-9.14));
  expect(await readTrips(exportOf(...rows))).toMatchObject({ warnings, arrivals: { length: 10 } });
});

test('a file of twenty cities is not refused for losing nineteen', async () => {
  const rows = Array.from({ length: 20 }, (_, n) => tripsAt(n === 13 ? 4 : 3, 10 + 2 * n, 80 - 3 * (n % 7))).flat();
  const { inner, warnings } = await readWhole(exportOf(...rows));
  expect(inner.map(({ lat }) => Math.round(lat))).toEqual([36, 36, 36, 36]);
  expect(warnings).toEqual([expect.stringMatching(/holds 20 cities.*and those of 14 more/)]);
});

test('stray positions are no city, and positions that are strewn about refuse the file', async () => {
  expect(await readWhole(exportOf(...LISBON(5), ...OSLO(1), ...tripsAt(2, 38.72, 0)))).toMatchObject({
    warnings: [],
    inner: { length: 5 },
  });
  const strewn = Array.from({ length: 30 }, (_, n) => tripsAt(1, 2 * n, 3 * n)).flat();
  await expect(readWhole(exportOf(...strewn))).rejects.toThrow('only 1 of 30 trips can be used');
});

test('a small radius keeps the middle of a city, and does not split it', async () => {
  const rows = [...tripsAt(3, 38.5, -9.14), ...tripsAt(2, 38.72, -9.14), ...tripsAt(3, 38.95, -9.14)];
  const { inner, warnings } = await readWhole(exportOf(...rows), { cityRadius: 10 });
  expect(inner.map(({ lat }) => lat)).toEqual([38.72, 38.721]);
  expect(warnings).toEqual([expect.stringContaining('only 2 of 8 trips can be used')]);
});

test('a larger radius keeps a region whole', async () => {
  const rows = [...LISBON(5), ...tripsAt(4, 41.15, -8.61)];
  expect(await readWhole(exportOf(...rows), { cityRadius: 400 })).toMatchObject({ warnings: [], inner: { length: 9 } });
});
