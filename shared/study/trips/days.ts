import type { ByteSource } from './1-bytes/byte-source.ts';
import { readTable, type TableOptions } from './2-table/table.ts';
import { fleetReader } from './4-trips/trip-pass.ts';
import { findArrivalColumns, isArrivalColumn, isArrivalsHeader } from './arrivals/arrival-columns.ts';
import { formatTime, startOfDay } from './notation/dates.ts';
import { timeZoneOf } from './notation/time-zones.ts';
import { type TripOptions, tripOptionsSchema } from './options.ts';
import { dayWindow, type TimeWindow } from './window.ts';

/** A day in the time zone. It serves as the window that reads that day. */
export interface Day extends TimeWindow {
  /** Such as "2015-12-01". */
  readonly date: string;
  readonly rows: number;
}

/**
 * The days that an arrivals file or a trip file holds, earliest first, keeping nothing but the counts. A trip belongs
 * to the day of its pick-up, and with `innerCompany` only that company's trips are counted.
 */
export async function listDays(
  source: ByteSource,
  options: TableOptions & Pick<TripOptions, 'columns' | 'innerCompany'> = {},
): Promise<{ days: Day[]; isArrivals: boolean }> {
  const { columns, innerCompany, timeZone } = options;
  const zone = timeZoneOf(timeZone);
  const counts = new Map<number, number>();
  function count(time: number): undefined {
    const day = startOfDay(zone.clockAt(time));
    if (!Number.isNaN(day)) counts.set(day, (counts.get(day) ?? 0) + 1);
  }
  const usual = tripOptionsSchema.parse({ columns, innerCompany, timeZone });
  const trips = fleetReader('inner', { needs: ['pickup-time'], pickup: ({ pickupTime }) => count(pickupTime) }, usual);
  let isArrivals = false;
  await readTable<unknown>(source, options, {
    recognises: (name) => isArrivalColumn(name) || trips.recognises(name),
    open(names, header) {
      counts.clear();
      isArrivals = isArrivalsHeader(names);
      if (!isArrivals) return trips.open(names, header);
      const { index, unit } = findArrivalColumns(header).time;
      return { columns: [index], take: (cells) => count(cells.time(index, unit)), finish() {} };
    },
  });
  const days = [...counts].map(([midnight, rows]) => {
    const date = formatTime(midnight).slice(0, 10);
    return { date, ...dayWindow(date, timeZone), rows };
  });
  return { days: days.sort((a, b) => a.from - b.from), isArrivals };
}
