import type { ByteSource } from './1-bytes/byte-source.ts';
import type { Cells } from './2-table/cells.ts';
import type { Header } from './2-table/row.ts';
import { type Pass, readTable, type TableOptions } from './2-table/table.ts';
import { parseColumnMap } from './3-columns/column-map.ts';
import { habitsOf } from './3-columns/publishers.ts';
import { isTripColumn } from './3-columns/trip-columns.ts';
import { layoutOf } from './3-columns/trip-layout.ts';
import { companiesOf } from './4-trips/companies.ts';
import { timeEvidenceOf } from './4-trips/time-evidence.ts';
import { tripTimesOf } from './4-trips/trip-times.ts';
import { UnreadableRows } from './4-trips/unreadable-rows.ts';
import { findArrivalColumns, isArrivalColumn, isArrivalsHeader } from './arrivals/arrival-columns.ts';
import { formatTime, startOfDay } from './notation/dates.ts';
import { timeZoneOf } from './notation/time-zones.ts';
import type { TripOptions } from './options.ts';
import { dayWindow, type TimeWindow } from './window.ts';

/** A day in the time zone. It serves as the window that reads that day. */
export interface Day extends TimeWindow {
  /** Such as "2015-12-01". */
  readonly date: string;
  readonly rows: number;
}

type Days = { days: Day[]; isArrivals: boolean };
type Options = TableOptions & Pick<TripOptions, 'columns' | 'innerCompany'>;

/**
 * The days that an arrivals file or a trip file holds, earliest first, keeping nothing but the counts. A trip belongs
 * to the day of its pick-up, and with `innerCompany` only that company's trips are counted.
 */
export function listDays(source: ByteSource, options: Options = {}): Promise<Days> {
  const map = parseColumnMap(options.columns);
  return readTable(source, options, {
    recognises: (name) => isArrivalColumn(name) || isTripColumn(name, map),
    open(names, header) {
      if (isArrivalsHeader(names)) {
        const { index, unit } = findArrivalColumns(source.name, names).time;
        return countingDays(header, options, { columns: [index], timeOf: (cells) => cells.time(index, unit) });
      }
      const { innerCompany } = options;
      const layout = layoutOf(source.name, header, map, innerCompany ? ['pickup-time', 'company'] : ['pickup-time']);
      const times = tripTimesOf(layout, timeEvidenceOf(layout, timeZoneOf(options.timeZone)));
      const companies = companiesOf(innerCompany);
      const isWanted = (cells: Cells): boolean => companies.nameOf(cells.text(layout.columns.company.index)) !== null;
      return countingDays(header, options, {
        columns: layout.indexes,
        timeOf: (cells) => (isWanted(cells) ? times.pickup(cells) : Number.NaN),
        check: () => companies.requireMatch(source.name),
      });
    },
  });
}

/** `timeOf` is NaN for a row that does not count. */
function countingDays(
  { names }: Header,
  { timeZone }: Options,
  clock: { columns: readonly number[]; timeOf(cells: Cells): number; check?(): void },
): Pass<Days> {
  const zone = timeZoneOf(timeZone);
  const counts = new Map<number, number>();
  const unreadable = new UnreadableRows();
  function count(cells: Cells): void {
    const day = startOfDay(zone.clockAt(clock.timeOf(cells)));
    if (!Number.isNaN(day)) counts.set(day, (counts.get(day) ?? 0) + 1);
  }
  return {
    columns: clock.columns,
    usualDateOrder: habitsOf(names).dateOrder,
    take: (cells) => unreadable.attempt(count, cells),
    finish() {
      unreadable.requireFew();
      clock.check?.();
      const days = [...counts].map(([midnight, rows]) => {
        const date = formatTime(midnight).slice(0, 10);
        return { date, ...dayWindow(date, timeZone), rows };
      });
      return { days: days.sort((a, b) => a.from - b.from), isArrivals: isArrivalsHeader(names) };
    },
  };
}
