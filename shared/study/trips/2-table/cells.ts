import { InputError } from '../../../input-error.ts';
import { AmountReader } from '../notation/amounts.ts';
import { clockOf, DAY_SECONDS, type DateReader, showsClock, timeOfNumber } from '../notation/dates.ts';
import { AMBIGUOUS, DecimalMark, degreesOf, type Mark } from '../notation/numbers.ts';
import { secondsOfSpan, TWO_PARTS } from '../notation/spans.ts';
import { type TimeZone, UTC, writtenZone } from '../notation/time-zones.ts';
import { NO_UNIT, scaled, type Unit } from '../notation/units.ts';
import { figure, quoted } from '../wording.ts';
import type { Header, Row } from './row.ts';

/** How databases, data frames and spreadsheets write "no value". */
const NO_VALUE = /^(?:|-|n\/?a|nan|nat|null|none|\\n|#n\/a)$/i;
/** The years 1 to 9999. */
const EARLIEST_TIME = -62_135_596_800;
const LATEST_TIME = 253_402_300_799;

/** An epoch time cut to six digits, such as 1.71044E+12. */
const SHORTENED = /^1[.,]\d{5}E\+(?:09|12)$/;
const UNCLEAR_ZONE = 'is in a time zone whose short name others share. Add --time-zone, such as America/Chicago.';
const UNCLEAR_MARK =
  'leaves it unclear whether decimals have a point or a comma. Save the file without thousands marks.';
const FIRST_PARTS = { dmy: 'day', mdy: 'month', ymd: 'year' };

export interface Column {
  /** -1 when the file has none. */
  readonly index: number;
  readonly unit: Unit;
}

/** A fault in one row, which says nothing about the rest of the file. */
export class RowError extends InputError {}

/** The current row's cells as text, numbers and times. Column -1, which a file lacks, is always empty. */
export class Cells {
  row!: Row;
  readonly header: Header;
  private readonly mark = new DecimalMark();
  private readonly amounts: (AmountReader | undefined)[] = [];
  /** Columns whose names state a zone that cannot be told, and that are read as UTC. */
  private readonly unzoned = new Set<number>();
  private readonly dates: DateReader;
  private readonly local: TimeZone;

  constructor(header: Header, dates: DateReader, local: TimeZone) {
    this.header = header;
    this.dates = dates;
    this.local = local;
  }

  /** What a person should check, once every row is read. */
  get doubts(): string[] {
    return this.header.names.flatMap((name, column) => {
      const ofZone = this.unzoned.has(column) ? [`is read as UTC, because it ${UNCLEAR_ZONE}`] : [];
      return [...(this.amounts[column]?.doubts ?? []), ...ofZone].map((doubt) => `${quoted(name)} ${doubt}`);
    });
  }

  text(column: number): string {
    return this.row.text(column);
  }

  /** NaN when the cell has no value, as with the methods below. */
  number(column: number, unit: Unit = NO_UNIT): number {
    const bare = this.row.bareNumber(column);
    if (Number.isFinite(bare) && this.mark.trusts(bare, this.header.separator)) return scaled(bare, unit);
    const text = this.row.text(column);
    return NO_VALUE.test(text) ? Number.NaN : scaled(this.checked(column, this.numberIn(text)), unit);
  }

  degrees(column: number, unit: Unit = NO_UNIT): number {
    if (unit.scale < 1) return this.number(column, unit);
    const bare = this.row.bareNumber(column);
    if (Number.isFinite(bare)) return bare * unit.scale;
    const text = this.row.text(column);
    return NO_VALUE.test(text) ? Number.NaN : this.checked(column, degreesOf(text)) * unit.scale;
  }

  amount(column: number, unit: Unit = NO_UNIT): number {
    if (column < 0) return Number.NaN;
    const reader = this.amountsOf(column);
    const bare = this.row.bareNumber(column);
    const isPlain = Number.isFinite(bare);
    if (isPlain && (reader.mark.shown === '.' || this.header.separator === undefined)) return scaled(bare, unit);
    const text = this.row.text(column);
    if (isPlain && !text.includes('.')) return scaled(bare, unit);
    return NO_VALUE.test(text) ? Number.NaN : this.checked(column, reader.read(text, unit, this.likelyMark));
  }

  /** A length of time, in seconds. */
  span(column: number, unit: Unit = NO_UNIT): number {
    if (column < 0) return Number.NaN;
    const seconds = Number.isNaN(this.row.bareNumber(column)) ? secondsOfSpan(this.text(column), unit) : Number.NaN;
    if (seconds === TWO_PARTS) {
      throw this.refusal(column, 'could be hours or minutes. End the name of its column in (hh:mm) or (mm:ss).');
    }
    return Number.isNaN(seconds) ? this.number(column, unit) : seconds;
  }

  /** Epoch seconds. */
  time(column: number, unit: Unit = NO_UNIT): number {
    if (column < 0) return Number.NaN;
    const zone = this.zoneOf(column, unit);
    let count = this.row.bareNumber(column);
    let time = Number.NaN;
    if (Number.isNaN(count)) {
      const text = this.row.text(column);
      if (unit.dateOrder) this.dates.state(unit.dateOrder);
      time = this.dates.read(text, zone);
      if (Number.isNaN(time)) {
        if (NO_VALUE.test(text)) return Number.NaN;
        if (SHORTENED.test(text))
          throw this.fault(column, 'has been shortened by a spreadsheet, which loses the time. Export the file again.');
        const number = this.numberIn(text);
        if (number !== AMBIGUOUS) count = number;
      }
    }
    if (!Number.isNaN(count)) {
      const type = this.header.timestamps?.get(column);
      if (type) time = type === 'local' ? zone.timeAt(count) : count;
      else time = unit.scale === 1 ? timeOfNumber(count, zone) : scaled(count, unit);
    }
    if (time >= EARLIEST_TIME && time <= LATEST_TIME) return time;
    if (zone === UTC && writtenZone(this.text(column).split(' ').at(-1)!) === 'unclear')
      throw this.fault(column, UNCLEAR_ZONE);
    if (clockOf(this.text(column), zone)) throw this.undated(column);
    const order = this.dates.order && `, in a file whose dates are ${FIRST_PARTS[this.dates.order]} first`;
    throw this.fault(column, `is not a time such as 2024-01-31 18:00:00 or epoch seconds${order ?? ''}.`);
  }

  /** Whether the time that was read from a cell is the start of a day. Every zone's offset is in quarter hours. */
  isMidnight({ index, unit }: Column, time: number): boolean {
    return time % 900 === 0 && this.zoneOf(index, unit).clockAt(time) % DAY_SECONDS === 0;
  }

  isBareDate(column: Column, time: number): boolean {
    return this.isMidnight(column, time) && !showsClock(this.text(column.index));
  }

  amountsOf(column: number): AmountReader {
    this.amounts[column] ??= new AmountReader();
    return this.amounts[column];
  }

  /** The zone of the column's times, where they state none. */
  zoneOf(column: number, { zone }: Unit): TimeZone {
    if (zone === undefined || zone === 'local') return this.local;
    // A header's EST often stands for the whole year, summer included.
    if (this.local !== UTC && (zone === 'unclear' || /^[A-Z]{1,3}[SDE]T$/.test(zone.name))) return this.local;
    if (zone !== 'unclear') return zone;
    this.unzoned.add(column);
    return UTC;
  }

  /** Refuses a row whose values cannot be told apart by position. */
  checkWidth(): void {
    if (!this.row.overflows) return;
    throw this.rowFault('the row has more values than the header has columns. Quote a value that holds the separator.');
  }

  /** An error that names the file, the line, the column and its value, followed by `cause`. */
  fault(column: number, cause: string): RowError {
    const value = this.row.text(column);
    const name = quoted(this.header.names[column] ?? '').slice(1, -1);
    return this.rowFault(`${name} ${value && `${quoted(value)} `}${cause}`);
  }

  undated(column: number): RowError {
    const remedy = 'If another column has the date, join the two, as in --columns pickup-time=DATE+TIME.';
    return this.fault(column, `is a time of day with no date. ${remedy} Otherwise, add a column named date.`);
  }

  /** A fault that shows in one cell, and that no row of the file can be trusted to be free of. */
  refusal(column: number, cause: string): InputError {
    return new InputError(this.fault(column, cause).message);
  }

  rowFault(cause: string): RowError {
    return new RowError(`${this.header.file}, ${this.row.place}: ${cause}`);
  }

  /** Refuses a value that was read from a cell, unless it lies within the limits. */
  within(column: number, value: number, least: number, most: number): number {
    if (value >= least && value <= most) return value;
    throw this.fault(column, Number.isNaN(value) ? 'has no value.' : `must be from ${least} to ${figure(most)}.`);
  }

  private numberIn(text: string): number | typeof AMBIGUOUS {
    return this.mark.read(text, () => this.likelyMark(text));
  }

  private readonly likelyMark = (text: string): Mark | undefined =>
    this.mark.likely(text, () => this.header.names.map((_, column) => this.text(column)), this.header.separator);

  private checked(column: number, value: number | typeof AMBIGUOUS): number {
    if (value === AMBIGUOUS) throw this.refusal(column, UNCLEAR_MARK);
    if (!Number.isFinite(value)) throw this.fault(column, 'is not a number.');
    return value;
  }
}
