import { InputError } from '../../shared/input-error.ts';
import { fileSource } from '../../shared/study/trips/1-bytes/byte-source.ts';
import { keyOf } from '../../shared/study/trips/2-table/row.ts';
import { readTable } from '../../shared/study/trips/2-table/table.ts';

const KM_PER_MILE = 1.609344;
const COLUMNS = [
  'pickupdatetime',
  'pickuplatitude',
  'pickuplongitude',
  'dropoffdatetime',
  'dropofflatitude',
  'dropofflongitude',
  'tripdistance',
  'totalamount',
];

/** The trips of a TLC file from before July 2016, which has coordinates, with the distance that the meter showed. */
export async function readMeteredTrips(path: string) {
  return readTable(
    await fileSource(path),
    {},
    {
      recognises: (name) => COLUMNS.some((column) => keyOf(name).endsWith(column)),
      open(names) {
        const columns = COLUMNS.map((column) => names.findIndex((name) => keyOf(name).endsWith(column)));
        if (columns.includes(-1))
          throw new InputError(`${path}: it needs TLC's times, coordinates, distances and totals`);
        const [start, fromLat, fromLon, end, toLat, toLon, miles, total] = columns;
        const trips = [];
        return {
          columns,
          take(cells) {
            trips.push({
              time: cells.time(start),
              from: { lat: cells.number(fromLat), lon: cells.number(fromLon) },
              to: { lat: cells.number(toLat), lon: cells.number(toLon) },
              reward: cells.number(total),
              km: cells.number(miles) * KM_PER_MILE,
              seconds: cells.time(end) - cells.time(start),
            });
          },
          finish: () => trips,
        };
      },
    },
  );
}
