import { InputError } from '../../../input-error.ts';
import type { Cells } from '../2-table/cells.ts';
import { quoted } from '../2-table/row.ts';
import { forShell } from '../3-columns/missing-columns.ts';
import type { Choice, Column, TripColumns } from '../3-columns/trip-columns.ts';
import { DAY_SECONDS } from '../notation/dates.ts';
import { type TimeZone, UTC } from '../notation/time-zones.ts';
import { timeOfDay } from './time-of-day.ts';

/** A number this small is a spreadsheet's count of days or a time of day, not epoch seconds. */
const LEAST_EPOCH_SECONDS = 100_000;
/** Spreadsheets count days from 30 December 1899. These are 1 January of 1970, 1990 and 2064. */
const [EPOCH_DAY, FIRST_DAY, LAST_DAY] = [25_569, 32_874, 59_902];
const LONGEST_SPREADSHEET_TRIP = 7 * DAY_SECONDS;
const ROUNDINGS = [3600, 1800, 900, 600, 300, 60];
/** With fewer pick-ups, round times could be chance. */
const ENOUGH_TO_TELL = 20;
/** Rounding alone does not make most trips' stated times and their lengths differ by this factor. */
const CONTRADICTION = 20;

/** Reads when each trip of one file began and ended, and judges those times as a whole. */
export class TripTimes {
  /** Whether some time of day was joined to the date in another column. */
  joinedDates = false;
  private readonly columns: TripColumns;
  private readonly local: TimeZone;
  private roundings = ROUNDINGS;
  private endRoundings = ROUNDINGS;
  private readonly pickups = { count: 0, first: Number.NaN, vary: false, areDates: true, showNoClock: true };
  private readonly lengths = { compared: 0, contradicted: 0, used: 0, underAMinute: 0 };

  constructor(columns: TripColumns, local: TimeZone) {
    this.columns = columns;
    this.local = local;
  }

  /** The longest of the usual steps that every pick-up is on. Where all are at one moment, drop-offs tell. */
  get roundedToSeconds(): number | undefined {
    if (this.pickups.count < ENOUGH_TO_TELL) return undefined;
    return this.roundings.find((step) => this.pickups.vary || this.endRoundings.includes(step));
  }

  /** NaN when the row has none. */
  pickup(cells: Cells): number {
    const column = this.columns['pickup-time'];
    const time = this.timeAt(cells, column, column.day);
    if (Number.isNaN(time)) return time;
    const { pickups } = this;
    if (pickups.count++ === 0) pickups.first = time;
    pickups.vary ||= time !== pickups.first;
    if (this.roundings.length > 0) this.roundings = this.stepsOf(time, this.roundings);
    if (pickups.areDates) {
      const text = cells.text(column.index);
      const clock = cells.zoneOf(column.index, column.unit).clockAt(time);
      pickups.areDates = clock % DAY_SECONDS === 0;
      pickups.showNoClock &&= !/:|^\d{9}/.test(text);
    }
    return time;
  }

  /** Where times are rounded to the minute or more, the trip's length is nearer the truth than its stated end. */
  dropoff(cells: Cells, pickup: number): number {
    const column = this.columns['dropoff-time'];
    const pickupDay = this.columns['pickup-time'].day;
    const day = column.day ?? pickupDay;
    const stated = this.timeAt(cells, column, day, day?.index === pickupDay?.index ? pickup : undefined);
    if (stated - pickup > LONGEST_SPREADSHEET_TRIP && cells.row.bareNumber(column.index) < LEAST_EPOCH_SECONDS) {
      throw cells.fault(
        column.index,
        "ends the trip days later as a spreadsheet's date. For seconds, end both names in (s).",
      );
    }
    if (!Number.isNaN(stated)) {
      if (this.endRoundings.length > 0) this.endRoundings = this.stepsOf(stated, this.endRoundings);
      if (pickup % 60 !== 0 || stated % 60 !== 0) return stated;
    }
    const seconds = cells.span(this.columns.seconds.index, this.columns.seconds.unit);
    if (!(seconds >= 0 && seconds < 1e9)) return stated;
    const { lengths } = this;
    lengths.used++;
    if (seconds < 60) lengths.underAMinute++;
    if (stated > pickup && seconds > 0) {
      lengths.compared++;
      const ratio = (stated - pickup) / seconds;
      if (ratio > CONTRADICTION || ratio < 1 / CONTRADICTION) lengths.contradicted++;
    }
    // A length in minutes may be no more exact than the times, so it has to fit between their roundings.
    const step = ROUNDINGS.find((one) => pickup % one === 0 && stated % one === 0) ?? Infinity;
    return this.columns.seconds.unit.scale > 1 && Math.abs(pickup + seconds - stated) >= step
      ? stated
      : pickup + seconds;
  }

  /** Refuses dates with no time of day, and lengths that cannot be in the unit that they were read in. */
  check(file: string, names: readonly string[]): void {
    const { pickups, lengths } = this;
    if (
      pickups.count > 0 &&
      pickups.areDates &&
      (pickups.showNoClock || (pickups.vary && pickups.count >= ENOUGH_TO_TELL))
    ) {
      throw new InputError(
        `${file}: the pick-up times are dates with no time of day, which a replay needs. ` +
          'If another column has it, join them with --columns pickup-time=DATE+TIME.',
      );
    }
    const { index, unit } = this.columns.seconds;
    const isContradicted = lengths.contradicted > lengths.compared / 2;
    if (!isContradicted && (unit.name || lengths.compared > 0 || lengths.underAMinute <= lengths.used * 0.75)) return;
    const cause = isContradicted ? 'does not fit the stated times of most trips' : 'gives most trips under a minute';
    throw new InputError(
      `${file}: read as ${unit.name ?? 'seconds'}, ${quoted(names[index]!)} ${cause}. ` +
        `State its unit, as in --columns ${forShell(`seconds=${names[index]}:minutes`)}`,
    );
  }

  /** A time of day that shares its date with `start` and is well before it belongs to the next day. */
  private timeAt(cells: Cells, column: Choice, day: Column | undefined, start?: number): number {
    const { index, unit } = column;
    const clock = day && timeOfDay(cells.text(index), column, cells.zoneOf(index, unit));
    if (!day || !clock) return momentAt(cells, column);
    this.joinedDates = true;
    const date = momentAt(cells, { index: day.index, unit: { ...day.unit, zone: UTC } });
    const reading = Math.floor(date / DAY_SECONDS) * DAY_SECONDS + clock.seconds;
    const time = clock.zone.timeAt(reading);
    return start !== undefined && time < start - DAY_SECONDS / 2 ? clock.zone.timeAt(reading + DAY_SECONDS) : time;
  }

  private stepsOf(time: number, steps: number[]): number[] {
    const clock = this.local.clockAt(time);
    return steps.every((step) => clock % step === 0) ? steps : steps.filter((step) => clock % step === 0);
  }
}

function momentAt(cells: Cells, { index, unit }: Column): number {
  const time = cells.time(index, unit);
  if (time >= 1e8 || !(time > 0) || unit.name) return time;
  const digits = /^((?:19|20)\d\d)([01]\d)([0-3]\d)$/.exec(String(time));
  if (digits) return cells.zoneOf(index, unit).timeAt(Date.parse(digits.slice(1).join('-')) / 1000);
  if (time >= LEAST_EPOCH_SECONDS) return time;
  if (time < FIRST_DAY || time > LAST_DAY)
    throw cells.fault(index, "is neither epoch seconds nor a spreadsheet's date");
  return cells.zoneOf(index, unit).timeAt(Math.round((time - EPOCH_DAY) * DAY_SECONDS));
}
