import type { Choice } from '../3-columns/trip-columns.ts';
import { clockOf, DAY_SECONDS } from '../notation/dates.ts';
import type { TimeZone } from '../notation/time-zones.ts';
import { scaled } from '../notation/units.ts';

const DATE_THEN_CLOCK = /^(.{6,30}?)(?:T|,? +)(\d\d?[:.]\d\d.*)$/;
/** The dates that spreadsheets and databases put before a bare time of day. */
const NO_DATE = /\b(?:1899|190[04]|1970|0001)\b|^2000-01-01$|^(?:12\/3[01]|3[01]\W12)\W99$|^0?1\/0?0\/00$/;

/** The time of day in a cell whose date is in another column. Undefined when the cell has a date of its own. */
export function timeOfDay(text: string, { unit, isJoined }: Choice, zone: TimeZone): ReturnType<typeof clockOf> {
  if (/^-?\d+(?:[.,]\d+)?$/.test(text)) {
    const count = Number(text.replace(',', '.'));
    // Parquet holds a spreadsheet's 1899 as seconds before the epoch.
    if (count < -1e9) return { seconds: count - Math.floor(count / DAY_SECONDS) * DAY_SECONDS, zone };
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
