import { COUNTED_IN_THOUSANDS, currencyOf, decimalsOf } from './currencies.ts';
import { AMBIGUOUS, type Mark, type NumberReader, readingsOf } from './numbers.ts';
import { scaled, type Unit, unitOf } from './units.ts';

/** A sign may stand outside the currency or inside it: -$5, $-5, ($5), 5- €. "12,-" is twelve with no cents. */
const AMOUNT =
  /^([-+(]?) ?([^\d\s(+-]*?(?:(?<=\p{L})\.)?) ?([-+(]?)([.,]?\d(?:[\d.,' ]*\d)?(?:e[+-]?\d+)?)([.,/]-+|\.|[-)])? ?(\D*?)([-)]?)$/iu;

/**
 * Reads one column of money. It learns its own decimal mark, as an export may write prices the local way beside
 * coordinates with a point. Amounts such as 850.000 are all read by one mark, and a column that disproves it is refused.
 */
export class AmountReader {
  private mark: Mark | undefined;
  private assumed: Mark | undefined;
  private mixesMarks = false;
  /** The first amount such as 60.000, when neither its currency nor another amount has shown how to read it. */
  private guess: { text: string; value: number } | undefined;
  /** The codes that the amounts were written with, and the signs that several currencies share. */
  readonly currencies = new Set<string>();
  private readonly unit: Unit;
  private readonly file: NumberReader;

  constructor(unit: Unit, file: NumberReader) {
    this.unit = unit;
    this.file = file;
  }

  /** Whether a bare number can be taken as it stands. */
  get hasDecimalPoint(): boolean {
    return this.mark === '.';
  }

  /** What a person should check, once every row is read. */
  get doubts(): string[] {
    const { guess } = this;
    const codes = [...this.currencies].filter((text) => currencyOf(text));
    return [
      ...(guess && !this.mark ? [`has amounts such as ${guess.text}, which is read as ${guess.value}`] : []),
      ...(this.mixesMarks
        ? [`has both decimal points and commas. 1.234 is read as ${readingsOf('1.234')[this.mark!]}`]
        : []),
      ...(codes.length > 1 ? [`mixes ${codes.join(' and ')}, which are not converted`] : []),
    ];
  }

  /** NaN when the text is not an amount. */
  read(text: string): number | typeof AMBIGUOUS {
    const parts =
      text.length > 100
        ? null
        : AMOUNT.exec(
            text
              .normalize('NFKC')
              .replace(/[\u2212\u2013\u2014]/g, '-')
              .replaceAll('\u2019', "'"),
          );
    if (!parts) return Number.NaN;
    const [, outer, before, inner, digits, end, after, last] = parts;
    const affixes = [before!, after!].filter(Boolean);
    const own = unitOf(affixes, 'money');
    if (!own || (affixes.length > 0 && !own.name)) return Number.NaN;
    if (own.currency !== undefined) this.currencies.add(own.currency || affixes[0]!);
    const count = this.count(digits!, own, text);
    if (count === AMBIGUOUS) return count;
    const isNegative = [outer, inner, end, last].some((sign) => sign === '-' || sign === '(');
    return scaled(isNegative ? -count : count, own.scale === 1 ? this.unit : own);
  }

  private count(digits: string, own: Unit, text: string): number | typeof AMBIGUOUS {
    const readings = readingsOf(digits);
    if (readings['.'] === readings[',']) return readings['.'] ?? Number.NaN;
    if (readings['.'] === undefined || readings[','] === undefined) {
      const shown = readings['.'] === undefined ? ',' : '.';
      if (this.assumed && this.assumed !== shown) return AMBIGUOUS;
      this.mark ??= shown;
      this.mixesMarks ||= this.mark !== shown;
      return readings[shown]!;
    }
    if (this.mark) return readings[this.mark]!;

    const [written, other]: [Mark, Mark] = digits.includes('.') ? ['.', ','] : [',', '.'];
    const currency = own.currency || this.unit.currency;
    const decimals = this.unit.scale < 1 ? 0 : currency ? decimalsOf(currency) : undefined;
    // A database pads whole yen or cents to 850.000, and few fares are as large as that looks.
    const mayBePadded = decimals === 0 && /^\d{3}\.|\.000$/.test(digits) && !COUNTED_IN_THOUSANDS.has(currency ?? '');
    const byUnit = decimals === 3 ? written : decimals === 0 && !mayBePadded ? other : undefined;
    // A price that is written with its sign has no third decimal.
    const mark =
      byUnit ??
      (mayBePadded ? this.assumed : undefined) ??
      (own.currency === undefined ? this.file.markOf(digits) : other);
    if (!mark || (this.assumed && this.assumed !== mark)) return AMBIGUOUS;
    this.assumed = mark;
    if (!byUnit && (written === '.' || mark === ',')) this.guess ??= { text, value: readings[mark]! };
    return readings[mark]!;
  }
}
