const CURRENCY = /^(?:[A-Z]{0,3}\p{Sc}|[A-Z]{3}(?= )|USD|EUR|GBP) ?| ?(?:\p{Sc}|(?<= )[A-Z]{3}|USD|EUR|GBP)$/u;
/** India groups digits in twos above the first thousand: 1,23,456. */
const WITH_DECIMAL_POINT = /^(?:\d*|[1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?(?:e[+-]?\d+)?$/i;
const WITH_DECIMAL_COMMA = /^(?:\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,\d*)?(?:e[+-]?\d+)?$/i;

/** Returned for "1,234" when the file gives no sign of whether that is about one or about a thousand. */
export const AMBIGUOUS = 'ambiguous';

export type Mark = '.' | ',';

/** Reads the numbers of one file, learning its decimal mark from those that can be read only one way. */
export class NumberReader {
  private mark: Mark | 'both' | undefined;
  /** The mark that was assumed before any number showed it. */
  private assumed: Mark | undefined;
  private readonly separator: string | undefined;
  private readonly neighbours: () => string[];

  /** `neighbours` gives the other cells of the row being read. */
  constructor(separator: string | undefined, neighbours: () => string[]) {
    this.separator = separator;
    this.neighbours = neighbours;
  }

  /** Whether a bare number can be taken as it stands, with nothing to learn from it. */
  trusts(bareNumber: number): boolean {
    if (this.mark === '.' || this.separator === undefined) return true;
    return this.mark === undefined && this.separator === ',' && Number.isInteger(bareNumber);
  }

  /** NaN when the text is not a number. */
  read(text: string): number | typeof AMBIGUOUS {
    const readings = readingsOf(text);
    if (readings['.'] === readings[',']) return readings['.'] ?? Number.NaN;
    const shown = this.learn(readings);
    if (shown) return this.assumed && this.assumed !== shown ? AMBIGUOUS : readings[shown]!;
    const mark = this.markOf(text);
    return mark ? readings[mark]! : AMBIGUOUS;
  }

  /** The decimal mark for a number that can be read both ways, if the file gives a sign of one. */
  markOf(text: string): Mark | undefined {
    if (this.mark === undefined) for (const cell of this.neighbours()) this.learn(readingsOf(cell));
    if (this.mark) return this.mark === 'both' ? undefined : this.mark;
    // Spreadsheets separate with semicolons where the comma is taken by decimals.
    const likely = text.includes('.') ? '.' : this.separator === ';' ? ',' : undefined;
    if (!likely || (this.assumed && this.assumed !== likely)) return undefined;
    this.assumed = likely;
    return likely;
  }

  /** Notes and returns the decimal mark of a number that has only one reading. */
  private learn(readings: Readings): Mark | undefined {
    if ((readings['.'] === undefined) === (readings[','] === undefined)) return undefined;
    const shown = readings['.'] === undefined ? ',' : '.';
    this.mark = this.mark && this.mark !== shown ? 'both' : shown;
    return shown;
  }
}

/** A text's value under each decimal mark with which it is a number. */
type Readings = Partial<Record<Mark, number>>;

export function readingsOf(text: string): Readings {
  if (text.length > 100) return {};
  const { sign, digits } = splitSign(text.normalize('NFKC').replaceAll('\u2212', '-').replaceAll('\u2019', "'"));
  const readings: Readings = {};
  if (!/^[.,]?\d/.test(digits)) return readings;
  if (WITH_DECIMAL_POINT.test(digits)) readings['.'] = sign * Number(digits.replace(/[, ']/g, ''));
  if (WITH_DECIMAL_COMMA.test(digits)) readings[','] = sign * Number(digits.replace(/[. ']/g, '').replace(',', '.'));
  return readings;
}

/** Takes off a currency, and a sign written as -5, 5-, (5), -$5 or $-5. */
function splitSign(text: string): { sign: number; digits: string } {
  const amount = text.replace(CURRENCY, '');
  const negative = /^-(.*)$|^\((.*)\)$|^(.*)-$/.exec(amount);
  const unsigned = negative ? (negative[1] ?? negative[2] ?? negative[3]!) : amount.replace(/^\+/, '');
  return { sign: negative ? -1 : 1, digits: unsigned.replace(CURRENCY, '') };
}

/** Degrees never run to thousands, so either mark is a decimal one. They may end in ° and a compass point. */
export function degreesOf(text: string): number {
  const [, digits = '', point = ''] = /^(.*?) ?°? ?([NSEW]?)$/s.exec(text.slice(0, 101)) ?? [];
  const readings = readingsOf(digits);
  const value = (digits.includes('.') ? readings['.'] : readings[',']) ?? readings['.'] ?? Number.NaN;
  return point === 'S' || point === 'W' ? -Math.abs(value) : value;
}
