const CURRENCY = /^(?:[A-Z]{0,3}\p{Sc}|[A-Z]{3}(?= )|USD|EUR|GBP) ?| ?(?:\p{Sc}|(?<= )[A-Z]{3}|USD|EUR|GBP)$/u;
/** India groups digits in twos above the first thousand: 1,23,456. */
const WITH_DECIMAL_POINT = /^(?:\d*|[1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?(?:e[+-]?\d+)?$/i;
const WITH_DECIMAL_COMMA = /^(?:\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,\d*)?(?:e[+-]?\d+)?$/i;

/** Returned for "1,234" when the file gives no sign of whether that is about one or about a thousand. */
export const AMBIGUOUS = 'ambiguous';

export type Mark = '.' | ',';

/** Learns the decimal mark of some numbers from those among them that can be read only one way. */
export class DecimalMark {
  /** The first that was shown. */
  shown: Mark | undefined;
  isMixed = false;
  /** The mark that was assumed before any number showed it. */
  assumed: Mark | undefined;

  /** NaN when the text is not a number. `choose` is asked for the mark of one that can be read both ways. */
  read(text: string, choose: () => Mark | undefined): number | typeof AMBIGUOUS {
    const readings = readingsOf(text);
    if (readings['.'] === readings[',']) return readings['.'] ?? Number.NaN;
    const mark = this.learn(readings) ?? choose();
    return mark && (this.assumed ?? mark) === mark ? readings[mark]! : AMBIGUOUS;
  }

  /** Notes and returns the decimal mark of a number that has only one reading. */
  private learn(readings: Readings): Mark | undefined {
    if ((readings['.'] === undefined) === (readings[','] === undefined)) return undefined;
    const mark = readings['.'] === undefined ? ',' : '.';
    this.shown ??= mark;
    this.isMixed ||= this.shown !== mark;
    return mark;
  }

  /** Whether a bare number can be taken as it stands, with nothing to learn from it. */
  trusts(bareNumber: number, separator: string | undefined): boolean {
    if ((this.shown === '.' && !this.isMixed) || separator === undefined) return true;
    return this.shown === undefined && separator === ',' && Number.isInteger(bareNumber);
  }

  /** The mark for a number that can be read both ways, if the other cells of its row or the separator hint at one. */
  likely(text: string, neighbours: () => string[], separator: string | undefined): Mark | undefined {
    if (!this.shown) for (const cell of neighbours()) this.learn(readingsOf(cell));
    if (this.shown) return this.isMixed ? undefined : this.shown;
    // Spreadsheets separate with semicolons where the comma is taken by decimals.
    const mark = text.includes('.') ? '.' : separator === ';' ? ',' : undefined;
    this.assumed ??= mark;
    return this.assumed === mark ? mark : undefined;
  }
}

/** A text's value under each decimal mark with which it is a number. */
type Readings = Partial<Record<Mark, number>>;

export function readingsOf(text: string): Readings {
  if (text.length > 100) return {};
  const { sign, digits } = splitSign(plainSigns(text));
  const readings: Readings = {};
  if (!/^[.,]?\d/.test(digits)) return readings;
  if (WITH_DECIMAL_POINT.test(digits)) readings['.'] = sign * Number(digits.replace(/[, ']/g, ''));
  if (WITH_DECIMAL_COMMA.test(digits)) readings[','] = sign * Number(digits.replace(/[. ']/g, '').replace(',', '.'));
  return readings;
}

/** Replaces a typographic minus, apostrophe or space with the one on a keyboard. */
export function plainSigns(text: string): string {
  return text.normalize('NFKC').replaceAll('\u2212', '-').replaceAll('\u2019', "'");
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
  const [, digits = '', point = ''] = /^(.*?) ?°? ?([NSEW]?)$/s.exec(plainSigns(text.slice(0, 101))) ?? [];
  const readings = readingsOf(digits);
  const value = (digits.includes('.') ? readings['.'] : readings[',']) ?? readings['.'] ?? Number.NaN;
  return point === 'S' || point === 'W' ? -Math.abs(value) : value;
}
