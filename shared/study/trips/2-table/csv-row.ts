import { isAscii } from 'node:buffer';
import type { Row } from './row.ts';

const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** Up to this many digits, and their power of ten, are exact in a double, so their quotient is correctly rounded. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** V8 copies a slice of a string up to this long. A longer slice would keep the whole string alive. */
const LONGEST_COPIED_SLICE = 12;

export const INCOMPLETE = -1;

/**
 * A cursor over the bytes of a CSV file. It notes where cells lie and decodes only those asked for, which is what
 * makes a day of trips quick to read. Parsers that make a string of every cell are slower, and the fastest of them
 * run short rows and mixed line ends together and cannot name a line.
 */
export class CsvRow implements Row {
  /** The line on which the row starts. */
  line = 0;
  /** How many cells the row has. */
  width = 0;
  /** How many cells the header has. */
  headerWidth = Infinity;
  /** Whether a line end follows the row. */
  ended = false;
  private nextLine: number;
  private bytes: Buffer = Buffer.alloc(0);
  /** `bytes` as text, when they are all ASCII. */
  private ascii: string | undefined;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly separator: number;
  private readonly decodeLegacy: (bytes: Buffer) => string;

  constructor(separator: string, firstLine: number, decodeLegacy: (bytes: Buffer) => string) {
    this.separator = separator.charCodeAt(0);
    this.nextLine = firstLine;
    this.decodeLegacy = decodeLegacy;
  }

  /**
   * Moves to the row at `offset` and returns where the next one starts. It returns INCOMPLETE when the row may go on
   * past `bytes`, which at the end of the file means that a quote is never closed.
   */
  scan(bytes: Buffer, offset: number, isLast: boolean): number {
    const { starts, ends, separator } = this;
    const length = bytes.length;
    if (bytes !== this.bytes) this.ascii = isAscii(bytes) ? bytes.toString('latin1') : undefined;
    this.bytes = bytes;
    this.line = this.nextLine;
    let width = 0;
    let breaks = 1;
    let at = offset;
    for (; ; at++) {
      while (at < length && bytes[at] === SPACE) at++;
      starts[width] = at;
      if (at < length && bytes[at] === QUOTE) {
        for (at++; ; at++) {
          if (at >= length) return INCOMPLETE;
          if (bytes[at] === LINE_FEED) breaks++;
          else if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) break;
        }
        // A stray quote can run on to one that opens a later cell, and would swallow the rows in between.
        if (breaks > 1 && at < length && bytes[at]! > SPACE && bytes[at] !== separator) return INCOMPLETE;
      }
      for (; at < length; at++) {
        const byte = bytes[at];
        if (byte === separator || byte === LINE_FEED || byte === RETURN) break;
      }
      ends[width++] = at;
      if (at >= length || bytes[at] !== separator) break;
    }
    if (!isLast && at + 1 >= length) return INCOMPLETE;
    this.width = width;
    this.ended = at < length;
    this.nextLine += breaks;
    return bytes[at] === RETURN && bytes[at + 1] === LINE_FEED ? at + 2 : at + 1;
  }

  get place(): string {
    return `line ${this.line}`;
  }

  get overflows(): boolean {
    return this.hasValuesFrom(this.headerWidth);
  }

  hasValuesFrom(first: number): boolean {
    for (let column = first; column < this.width; column++) {
      const start = this.starts[column]!;
      if (start === this.ends[column]) continue;
      const byte = this.bytes[start]!;
      if ((byte > QUOTE && byte < 128) || this.text(column) !== '') return true;
    }
    return false;
  }

  text(column: number): string {
    if (column < 0 || column >= this.width) return '';
    const start = this.starts[column]!;
    const end = this.ends[column]!;
    if (start === end) return '';
    const text = this.decode(start, end).trim();
    return this.bytes[start] === QUOTE && text.endsWith('"') ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
  }

  bareNumber(column: number): number {
    if (column < 0 || column >= this.width) return Number.NaN;
    const { bytes } = this;
    const start = this.starts[column]!;
    const end = this.ends[column]!;
    const negative = bytes[start] === MINUS;
    let whole = 0;
    let digits = 0;
    let point = -1;
    for (let at = negative ? start + 1 : start; at < end; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit >= 0 && digit <= 9) {
        whole = whole * 10 + digit;
        digits++;
      } else if (bytes[at] === POINT && point < 0) point = digits;
      else return Number.NaN;
    }
    if (digits === 0) return Number.NaN;
    if (digits > EXACT_DIGITS) return Number(this.ascii?.slice(start, end) ?? bytes.toString('latin1', start, end));
    const value = point < 0 ? whole : whole / POWERS_OF_TEN[digits - point]!;
    return negative ? -value : value;
  }

  private decode(start: number, end: number): string {
    if (this.ascii !== undefined && end - start <= LONGEST_COPIED_SLICE) return this.ascii.slice(start, end);
    const text = this.bytes.toString('utf8', start, end);
    return text.includes('\ufffd') ? this.decodeLegacy(this.bytes.subarray(start, end)) : text;
  }
}
