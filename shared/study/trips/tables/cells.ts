import { InputError } from '../../../input-error.ts';
import { type DateReader, timeOfNumber } from './dates.ts';
import { AMBIGUOUS, NumberReader } from './numbers.ts';
import { type Header, quoted, type Row } from './row.ts';

/** How databases, data frames and spreadsheets write "no value". */
const NO_VALUE = /^(?:|-|n\/?a|nan|nat|null|none|\\n|#n\/a)$/i;
/** The years 1 to 9999. */
const EARLIEST_TIME = -62_135_596_800;
const LATEST_TIME = 253_402_300_799;

/** A fault in one row, which says nothing about the rest of the file. */
export class RowError extends InputError {}

/** The current row's cells as text, numbers and times. Column -1, which a file lacks, is always empty. */
export class Cells {
  row!: Row;
  private readonly file: string;
  private readonly names: readonly string[];
  private readonly numbers: NumberReader;
  private readonly dates: DateReader;

  constructor(file: string, header: Header, dates: DateReader) {
    this.file = file;
    this.names = header.names;
    this.numbers = new NumberReader(header.separator, () => header.names.map((_, column) => this.text(column)));
    this.dates = dates;
  }

  text(column: number): string {
    return this.row.text(column);
  }

  /** NaN when the cell has no value. */
  number(column: number): number {
    const bare = this.row.bareNumber(column);
    if (Number.isFinite(bare) && this.numbers.trusts(bare)) return bare;
    const text = this.row.text(column);
    if (NO_VALUE.test(text)) return Number.NaN;
    const value = this.numbers.read(text);
    if (value === AMBIGUOUS) {
      const cause =
        'leaves it unclear whether decimals have a point or a comma. Save the file without thousands marks.';
      throw new InputError(this.fault(column, cause).message);
    }
    if (!Number.isFinite(value)) throw this.fault(column, 'is not a number');
    return value;
  }

  /** Epoch seconds, or NaN when the cell has no value. */
  time(column: number): number {
    const bare = this.row.bareNumber(column);
    let time = timeOfNumber(bare);
    if (Number.isNaN(bare)) {
      const text = this.row.text(column);
      time = this.dates.read(text);
      if (Number.isNaN(time)) {
        if (NO_VALUE.test(text)) return Number.NaN;
        const count = this.numbers.read(text);
        if (count !== AMBIGUOUS) time = timeOfNumber(count);
      }
    }
    if (time >= EARLIEST_TIME && time <= LATEST_TIME) return time;
    const order =
      this.dates.order && `, in a file whose dates are ${this.dates.order === 'dmy' ? 'day' : 'month'} first`;
    throw this.fault(column, `is not a time such as 2024-01-31 18:00:00 or epoch seconds${order ?? ''}`);
  }

  /** Refuses a row whose values cannot be told apart by position. */
  checkWidth(): void {
    if (!this.row.overflows) return;
    throw this.rowFault('the row has more values than the header has columns. Quote a value that holds the separator.');
  }

  /** An error that names the file, the line, the column and its value, followed by `cause`. */
  fault(column: number, cause: string): RowError {
    const value = this.row.text(column);
    const name = quoted(this.names[column] ?? '').slice(1, -1);
    return this.rowFault(`${name} ${value && `${quoted(value)} `}${cause}`);
  }

  rowFault(cause: string): RowError {
    return new RowError(`${this.file}, ${this.row.place}: ${cause}`);
  }
}
