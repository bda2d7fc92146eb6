import { type ColumnSource, parquetWriteBuffer } from 'hyparquet-writer';
import type { ByteSource } from '../../../../shared/study/trips/1-bytes/byte-source.ts';
import { readFleetTrips } from '../../../../shared/study/trips/fleet-trips.ts';
import { tripOptionsSchema } from '../../../../shared/study/trips/options.ts';
import { readTripFiles } from '../../../../shared/study/trips/trip-files.ts';

/** A file in memory, streamed in pieces of `chunkSize` bytes. */
export function sourceOf(content, name = 'trips.csv', chunkSize = 65_536): ByteSource {
  const bytes = Buffer.from(content);
  return {
    name,
    size: bytes.length,
    read: async (start, end) => bytes.subarray(start, end),
    async *stream() {
      for (let start = 0; start < bytes.length; start += chunkSize) yield bytes.subarray(start, start + chunkSize);
    },
  };
}

export function parquetOf(columns, options = {}) {
  const columnData = Object.entries(columns).map(([name, data]) => ({ name, data }) as ColumnSource);
  return Buffer.from(parquetWriteBuffer({ columnData, ...options }));
}

export function readTrips(inner, { outer, zones, window, onWarning, seed = 1, ...options } = {}) {
  const files = {
    inner: sourceOf(inner),
    outer: outer && sourceOf(outer, 'outer.csv'),
    zones: zones && sourceOf(zones, 'zones.csv'),
  };
  return readTripFiles(files, { ...tripOptionsSchema.parse(options), window, onWarning, seed });
}

export function readWhole(inner, { outer, window, byCompany, speed, openRoads, ...options } = {}) {
  const files = { inner: sourceOf(inner), outer: outer && sourceOf(outer, 'outer.csv') };
  return readFleetTrips(files, { ...tripOptionsSchema.parse(options), window, byCompany, speed, openRoads });
}

export const at = (text) => Date.parse(`${text}Z`) / 1000;

export const TRIPS_HEADER = 'pickup_datetime,dropoff_datetime,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon,total';

export const TRIPS = `${TRIPS_HEADER}
2024-03-04 18:00:05,2024-03-04 18:10:00,40.751,-73.99,40.76,-73.98,12.5
2024-03-14 06:30:00,2024-03-14 06:45:10,40.7,-73.95,40.71,-73.96,1234.5
`;

export const ZONES = 'LocationID,zone,lat,lon\n1,North,40.751,-73.99\n2,East,40.76,-73.98\n264,Unknown,,\n';

/** `count` trips a minute apart, from the start of 4 March 2024. */
export function manyTrips(count) {
  const rows = Array.from({ length: count }, (_, n) => {
    const start = at('2024-03-04T00:00:07') + n * 60;
    return `${start},${start + 300},40.7${n % 10},-73.99,40.7${(n + 5) % 10},-73.99,${10 + (n % 7)}.25\n`;
  });
  return `${TRIPS_HEADER}\n${rows.join('')}`;
}

const PLAIN_TRIP = {
  pickup_time: '2024-03-14 18:00:05',
  dropoff_time: '2024-03-14 18:19:05',
  pickup_lat: 40.7512,
  pickup_lon: -73.99,
  dropoff_lat: 40.76,
  dropoff_lon: -73.98,
  fare: 29.5,
};

/** A file with a row for each change to a plain trip. A null takes a column away. */
export function exportOf(...changes) {
  const rows = changes.map((change) =>
    Object.entries({ ...PLAIN_TRIP, ...change }).filter(([, cell]) => cell !== null),
  );
  const line = (cells) => `${cells.map((cell) => (String(cell).includes(',') ? `"${cell}"` : cell)).join(',')}\n`;
  return line(rows[0].map(([name]) => name)) + rows.map((row) => line(row.map(([, cell]) => cell))).join('');
}
