import type { ByteSource } from './1-bytes/byte-source.ts';
import type { Cells } from './2-table/cells.ts';
import type { Header } from './2-table/row.ts';
import { readTable, type TableOptions } from './2-table/table.ts';
import { type ColumnMap, parseColumnMap } from './3-columns/column-map.ts';
import { isTripColumn } from './3-columns/trip-columns.ts';
import { TripLayout } from './3-columns/trip-layout.ts';
import { CompanyFilter } from './4-trips/company-filter.ts';
import { TripTimes } from './4-trips/trip-times.ts';
import { UnreadableRows } from './4-trips/unreadable-rows.ts';
import { findArrivalColumns, isArrivalColumn, isArrivalsHeader } from './arrivals/arrival-columns.ts';
import { type DateOrder, formatTime } from './notation/dates.ts';
import { type TimeZone, timeZoneOf } from './notation/time-zones.ts';
import type { TripOptions } from './options.ts';
import { dayWindow, startOfDay, type TimeWindow } from './window.ts';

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
export function listDays(
  source: ByteSource,
  options: TableOptions & Pick<TripOptions, 'columns' | 'innerCompany'> = {},
): Promise<{ days: Day[]; isArrivals: boolean }> {
  const map = parseColumnMap(options.columns);
  const zone = timeZoneOf(options.timeZone);
  return readTable(source, options, {
    recognises: (name) => isArrivalColumn(name) || isTripColumn(name, map),
    open(names, header) {
      const company = options.innerCompany === undefined ? undefined : new CompanyFilter(options.innerCompany);
      const isArrivals = isArrivalsHeader(names);
      const clock = isArrivals
        ? arrivalsClock(source.name, names)
        : tripsClock(source.name, header, map, zone, company);
      const counts = new Map<number, number>();
      const unreadable = new UnreadableRows();
      let rowsRead = 0;
      return {
        columns: clock.columns,
        usualDateOrder: clock.usualDateOrder,
        take(cells) {
          rowsRead++;
          try {
            const day = startOfDay(zone.clockAt(clock.timeOf(cells)));
            if (!Number.isNaN(day)) counts.set(day, (counts.get(day) ?? 0) + 1);
          } catch (error) {
            unreadable.add(error, rowsRead);
          }
        },
        finish() {
          unreadable.requireFew(rowsRead);
          if (!isArrivals) company?.requireMatch(source.name);
          const days = [...counts]
            .sort(([a], [b]) => a - b)
            .map(([midnight, rows]) => {
              const date = formatTime(midnight).slice(0, 10);
              return { date, ...dayWindow(date, options.timeZone), rows };
            });
          return { days, isArrivals };
        },
      };
    },
  });
}

interface Clock {
  readonly columns: readonly number[];
  readonly usualDateOrder?: DateOrder;
  /** NaN for a row that does not count. */
  timeOf(cells: Cells): number;
}

function arrivalsClock(file: string, names: readonly string[]): Clock {
  const { time } = findArrivalColumns(file, names);
  return { columns: [time.index], timeOf: (cells) => cells.time(time.index, time.unit) };
}

function tripsClock(file: string, header: Header, map: ColumnMap, zone: TimeZone, company?: CompanyFilter): Clock {
  const layout = new TripLayout(file, header, map, company ? ['pickup-time', 'company'] : ['pickup-time']);
  const times = new TripTimes(layout.columns, zone);
  return {
    columns: layout.indexes,
    usualDateOrder: layout.usualDateOrder,
    timeOf: (cells) =>
      company && !company.keeps(cells.text(layout.columns.company.index)) ? Number.NaN : times.pickup(cells),
  };
}
