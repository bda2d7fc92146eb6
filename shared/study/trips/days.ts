import { findArrivalColumns, isArrivalColumn, isArrivalsHeader } from './arrivals-file.ts';
import type { ByteSource } from './byte-source.ts';
import { CompanyFilter } from './company-filter.ts';
import type { TripOptions } from './options.ts';
import type { Cells } from './tables/cells.ts';
import { DAY_SECONDS, type DateOrder, formatTime } from './tables/dates.ts';
import { readTable, type TableOptions } from './tables/table.ts';
import { type ColumnMap, isTripColumn, parseColumnMap } from './trip-columns.ts';
import { TripLayout } from './trip-layout.ts';
import { UnreadableRows } from './unreadable-rows.ts';
import { startOfDay, type TimeWindow } from './window.ts';

/** A day in UTC. It serves as the window that reads that day. */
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
  return readTable(source, options, {
    recognises: (name) => isArrivalColumn(name) || isTripColumn(name, map),
    open(names) {
      const company = options.innerCompany === undefined ? undefined : new CompanyFilter(options.innerCompany);
      const isArrivals = isArrivalsHeader(names);
      const clock = isArrivals ? arrivalsClock(source.name, names) : tripsClock(source.name, names, map, company);
      const counts = new Map<number, number>();
      const unreadable = new UnreadableRows();
      let rowsRead = 0;
      return {
        columns: clock.columns,
        usualDateOrder: clock.usualDateOrder,
        take(cells) {
          rowsRead++;
          try {
            const day = startOfDay(clock.timeOf(cells));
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
            .map(([from, rows]) => ({ date: formatTime(from).slice(0, 10), from, to: from + DAY_SECONDS, rows }));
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
  return { columns: [time], timeOf: (cells) => cells.time(time) };
}

function tripsClock(file: string, names: readonly string[], map: ColumnMap, company?: CompanyFilter): Clock {
  const layout = new TripLayout(file, names, map);
  layout.requireTime('pickup');
  if (company) layout.requireCompany();
  return {
    columns: company ? layout.columnsOf('pickup-time', 'company') : layout.columnsOf('pickup-time'),
    usualDateOrder: layout.usualDateOrder,
    timeOf: (cells) =>
      company && !company.keeps(cells.text(layout.columns.company)) ? Number.NaN : layout.pickupTime(cells),
  };
}
