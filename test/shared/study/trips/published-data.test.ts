import { existsSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { distanceKm } from '../../../../shared/engine/geo.ts';
import { fileSource } from '../../../../shared/study/trips/1-bytes/byte-source.ts';
import { tripOptionsSchema } from '../../../../shared/study/trips/options.ts';
import { readTripFiles } from '../../../../shared/study/trips/trip-files.ts';
import { readZones } from '../../../../shared/study/trips/zones/zone-files.ts';

const DATA = fileURLToPath(new URL('../../../../../shared/data/', import.meta.url));
const absent = !existsSync(DATA);
if (absent) process.stderr.write('Skipping the checks on published trip files: ../shared/data is not there.\n');

async function read(path) {
  const files = { inner: await fileSource(DATA + path), zones: await fileSource(`${DATA}nyc/taxi_zone_centroids.csv`) };
  return readTripFiles(files, { ...tripOptionsSchema.parse({}), seed: 1 });
}

describe.skipIf(absent)('published files', () => {
  test("every zone of TLC's shapefile is within 50 m of its known centroid", async () => {
    const computed = (await readZones(await fileSource(`${DATA}nyc/taxi_zones.zip`))).positions;
    const known = (await readZones(await fileSource(`${DATA}nyc/taxi_zone_centroids.csv`))).positions;
    expect(computed.size).toBe(263);
    for (const [id, position] of known) expect(distanceKm(position, computed.get(id))).toBeLessThan(0.05);
  });

  test("each of TLC's layouts is read with no unreadable row, or refused for having no fares or positions", async () => {
    for (const name of readdirSync(`${DATA}layouts`)) {
      if (name.startsWith('fhv')) await expect(read(`layouts/${name}`)).rejects.toThrow('has no fares');
      else if (name.includes('2013-08')) await expect(read(`layouts/${name}`)).rejects.toThrow('"no position"');
      else expect((await read(`layouts/${name}`)).skipped).not.toHaveProperty('unreadable row');
    }
  });

  test.each([
    ['nyc/green_2015-12-01.csv.gz', 46_741],
    ['nyc/green_tripdata_2021-01.parquet', 76_518],
    ['nyc/green_tripdata_2023-03.parquet', 72_044],
    ['nyc/yellow_2018-11-01_sample.parquet', 10_000],
    ['chicago/taxi_2022-04-01.parquet', 19_456],
    ['chicago/portal_export_2024.csv', 99],
  ])('both ends of every trip in %s are used or counted as skipped', async (path, trips) => {
    const { arrivals, skipped } = await read(path);
    expect(Object.values(skipped).reduce((sum, count) => sum + count, arrivals.length)).toBe(2 * trips);
    expect(arrivals.length).toBeGreaterThan(1.7 * trips);
  });
});
