import { type Cells, RowError } from '../2-table/cells.ts';
import type { Choice } from '../3-columns/trip-columns.ts';
import type { TripLayout } from '../3-columns/trip-layout.ts';
import { DAY_SECONDS } from '../notation/dates.ts';
import { joinedMomentAt, LEAST_EPOCH_SECONDS, momentAt } from './moments.ts';
import { ROUNDINGS, type TimeEvidence } from './time-evidence.ts';

const LONGEST_SPREADSHEET_TRIP = 7 * DAY_SECONDS;
/** A ready time that lies further before its pick-up is a placeholder or a mistake. */
const LONGEST_WAIT = 3 * 3600;

export type TripTimes = ReturnType<typeof tripTimesOf>;

/** Reads the times of one file's trips. Each is NaN when the row has none. */
export function tripTimesOf({ columns, startsAtOrder, untimed }: TripLayout, seen: TimeEvidence) {
  const { 'pickup-time': start, 'dropoff-time': end, 'ready-time': ready, 'order-time': order, seconds } = columns;

  function timeAt(cells: Cells, column: Choice, pickup?: number): number {
    const day = column.day ?? start.day;
    const joined = day && joinedMomentAt(cells, column, day, day.index === start.day?.index ? pickup : undefined);
    seen.joinedDates ||= joined !== undefined;
    return joined ?? momentAt(cells, column);
  }

  /** A trip can do without this time, so a cell that holds none costs it nothing else. */
  function spareTimeAt(cells: Cells, column: Choice, after?: number): number {
    if (column.index < 0) return Number.NaN;
    try {
      const time = timeAt(cells, column, after);
      return time < 1e8 || cells.isBareDate(column, time) ? Number.NaN : time;
    } catch (error) {
      if (error instanceof RowError) return Number.NaN;
      throw error;
    }
  }

  return {
    /** Where the file has no time of pick-up, the ready time is nearer to it than the order's is. */
    pickup(cells: Cells): number {
      const time = timeAt(cells, start);
      if (!Number.isNaN(time)) seen.notePickup(cells, time);
      const readyTime = startsAtOrder ? spareTimeAt(cells, ready, time) : Number.NaN;
      return readyTime - time > 0 ? readyTime : time;
    },

    /** When a worker is wanted at the pick-up. */
    due(cells: Cells, pickup: number): number {
      const time = spareTimeAt(cells, ready);
      return time < pickup && pickup - time <= LONGEST_WAIT && !startsAtOrder ? time : pickup;
    },

    ordered: (cells: Cells): number => spareTimeAt(cells, startsAtOrder && ready.index >= 0 ? start : order),

    /** Where times are rounded to the minute or more, the trip's length is nearer the truth than its stated end. */
    dropoff(cells: Cells, pickup: number): number {
      let stated = timeAt(cells, end, pickup);
      if (stated - pickup > LONGEST_SPREADSHEET_TRIP && cells.row.bareNumber(end.index) < LEAST_EPOCH_SECONDS) {
        const remedy = "For seconds, end the names of both times' columns in (s).";
        throw cells.fault(end.index, `ends the trip days later if it is a spreadsheet's date. ${remedy}`);
      }
      if (!Number.isNaN(stated)) seen.noteDropoff(cells, stated, pickup);
      if (untimed && cells.isMidnight(end, stated)) stated = Number.NaN;
      if (!Number.isNaN(stated) && (pickup % 60 !== 0 || stated % 60 !== 0)) return stated;
      const length = cells.span(seconds.index, seconds.unit);
      if (!(length >= 0 && length < 1e9)) return stated;
      seen.noteLength(length, stated - pickup);
      // A length in minutes may be no more exact than the times, so it has to fit between their roundings.
      const step = seconds.unit.scale > 1 && ROUNDINGS.find((one) => pickup % one === 0 && stated % one === 0);
      return step && Math.abs(pickup + length - stated) >= step ? stated : pickup + length;
    },
  };
}
