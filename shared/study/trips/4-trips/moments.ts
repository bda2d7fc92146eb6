import type { Cells, Column } from '../2-table/cells.ts';
import type { Choice } from '../3-columns/trip-columns.ts';
import { clockOf, DAY_SECONDS, startOfDay } from '../notation/dates.ts';
import { type TimeZone, UTC } from '../notation/time-zones.ts';
import { scaled } from '../notation/units.ts';

/** A number this small is a spreadsheet's count of days or a time of day, not epoch seconds. */
export const LEAST_EPOCH_SECONDS = 100_000;
/** Spreadsheets count days from 30 December 1899. These are 1 January of 1970, 1990 and 2064. */
const [EPOCH_DAY, FIRST_DAY, LAST_DAY] = [25_569, 32_874, 59_902];
const DATE_THEN_CLOCK = /^(.{6,30}?)(?:T|,? +)(\d\d?[:.]\d\d.*)$/;
/** The dates that spreadsheets and databases put before a bare time of day. */
const NO_DATE = /\b(?:1899|190[04]|1970|0001)\b|^2000-01-01$|^(?:12\/3[01]|3[01]\W12)\W99$|^0?1\/0?0\/00$/;

/** The time in a cell that has a date of its own, which may be a spreadsheet's count of days. */
export function momentAt(cells: Cells, { index, unit }: Column): number {
  const time = cells.time(index, unit);
  if (time >= 1e8 || !(time > 0) || unit.name) return time;
  const zone = cells.zoneOf(index, unit);
  const digits = /^((?:19|20)\d\d)([01]\d)([0-3]\d)$/.exec(String(time));
  if (digits) return zone.timeAt(Date.parse(digits.slice(1).join('-')) / 1000);
  if (time >= LEAST_EPOCH_SECONDS) return time;
  if (time >= FIRST_DAY && time <= LAST_DAY) return zone.timeAt(Math.round((time - EPOCH_DAY) * DAY_SECONDS));
  throw time < 1 ? cells.undated(index) : cells.fault(index, "is neither epoch seconds nor a spreadsheet's date.");
}

/**
 * The time in a cell whose date is in the column `day`, or undefined when the cell has a date of its own. A time of
 * day that is well before `start` belongs to the next day.
 */
export function joinedMomentAt(cells: Cells, column: Choice, day: Column, start = -Infinity): number | undefined {
  const clock = timeOfDay(cells.text(column.index), column, cells.zoneOf(column.index, column.unit));
  if (!clock) return undefined;
  const reading = startOfDay(momentAt(cells, { index: day.index, unit: { ...day.unit, zone: UTC } })) + clock.seconds;
  const time = clock.zone.timeAt(reading);
  return time < start - DAY_SECONDS / 2 ? clock.zone.timeAt(reading + DAY_SECONDS) : time;
}

function timeOfDay(text: string, { unit, isJoined }: Choice, zone: TimeZone): ReturnType<typeof clockOf> {
  if (/^-?\d+(?:[.,]\d+)?$/.test(text)) {
    const count = Number(text.replace(',', '.'));
    // Parquet holds a spreadsheet's 1899 as seconds before the epoch.
    if (count < -1e9) return { seconds: count - startOfDay(count), zone };
    if (count < 0) return undefined;
    if (unit.name) return scaled(count, unit) < 2 * DAY_SECONDS ? { seconds: scaled(count, unit), zone } : undefined;
    // A spreadsheet holds a time of day as a share of the day.
    if (count < 1) return { seconds: Math.round(count * DAY_SECONDS), zone };
  }
  const bare = clockOf(text, zone);
  const [, date = '', written = ''] = (!bare && DATE_THEN_CLOCK.exec(text)) || [];
  if (bare || !(isJoined || NO_DATE.test(date))) return bare;
  const clock = clockOf(written, zone);
  // At midnight, all but a spreadsheet's date more often stand for no time at all.
  return isJoined || clock?.seconds !== 0 || date.includes('99') ? clock : undefined;
}
