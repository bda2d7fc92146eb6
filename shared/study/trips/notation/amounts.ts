import { COUNTED_IN_THOUSANDS, currencyOf, decimalsOf } from './currencies.ts';
import { AMBIGUOUS, DecimalMark, type Mark, plainSigns, readingsOf } from './numbers.ts';
import { scaled, type Unit, unitOf } from './units.ts';

/** A sign may stand outside the currency or inside it: -$5, $-5, ($5), 5- €. "12,-" is twelve with no cents. */
const AMOUNT =
  /^([-+(]?) ?([^\d\s(+-]*?(?:(?<=\p{L})\.)?) ?([-+(]?)([.,]?\d(?:[\d.,' ]*\d)?(?:e[+-]?\d+)?)([.,/]-+|\.|[-)])? ?(\D*?)([-)]?)$/iu;

/**
 * Reads one column of money. It learns its own decimal mark, as an export may write prices the local way beside
 * coordinates with a point. Amounts such as 850.000 are all read by one mark, and a column that disproves it is refused.
 */
export class AmountReader {
  readonly mark = new DecimalMark();
  /** Each way in which the amounts' currency was written, with its ISO code, or '' when several share it. */
  private readonly currencies = new Map<string, string>();
  /** The first amount such as 60.000, when neither its currency nor another amount has shown how to read it. */
  private guess: string | undefined;

  /** What a person should check, once every row is read. */
  get doubts(): string[] {
    const { shown, assumed, isMixed } = this.mark;
    const { codes } = this;
    return [
      this.guess &&
        !shown &&
        `has amounts such as ${this.guess}, which is read as ${readingsOf(this.guess)[assumed!]}.`,
      isMixed && `has both decimal points and decimal commas, so 1.234 is read as ${readingsOf('1.234')[shown!]}.`,
      codes.length > 1 && `mixes ${codes.join(' and ')}, which are added up without being converted.`,
    ].filter((doubt) => typeof doubt === 'string');
  }

  noteCurrency(written: string): void {
    const code = this.currencies.get(written) ?? currencyOf(written);
    if (code !== undefined) this.currencies.set(written, code);
  }

  /** A code says more than the publisher's `usual` one, and that more than a sign. A mix of codes is no currency. */
  currency(usual: string | undefined): string | undefined {
    const known = this.codes.length > 0 ? this.codes : usual ? [usual] : [...this.currencies.keys()];
    return known.length === 1 ? known[0] : undefined;
  }

  private get codes(): string[] {
    return [...new Set(this.currencies.values())].filter(Boolean);
  }

  /** NaN when the text is not an amount. `filesMark` gives the mark that the file's other numbers hint at. */
  read(text: string, unit: Unit, filesMark: (digits: string) => Mark | undefined): number | typeof AMBIGUOUS {
    const parts = text.length <= 100 && AMOUNT.exec(plainSigns(text).replace(/[\u2013\u2014]/g, '-'));
    if (!parts) return Number.NaN;
    const [, outer, before, inner, digits = '', end, after, last] = parts;
    const affixes = [before!, after!].filter(Boolean);
    const own = unitOf(affixes, 'money');
    if (!own || (affixes.length > 0 && !own.name)) return Number.NaN;
    if (own.currency !== undefined) this.noteCurrency(own.currency || affixes[0]!);
    const count = this.mark.read(digits, () => this.mark.shown ?? this.assume(digits, own, unit, filesMark));
    if (count === AMBIGUOUS) return count;
    const isNegative = [outer, inner, end, last].some((sign) => sign === '-' || sign === '(');
    return scaled(isNegative ? -count : count, own.scale === 1 ? unit : own);
  }

  private assume(
    digits: string,
    own: Unit,
    unit: Unit,
    filesMark: (digits: string) => Mark | undefined,
  ): Mark | undefined {
    const [written, other]: [Mark, Mark] = digits.includes('.') ? ['.', ','] : [',', '.'];
    const currency = own.currency || unit.currency;
    const decimals = unit.scale < 1 ? 0 : currency ? decimalsOf(currency) : undefined;
    // A database pads whole yen or cents to 850.000, and few fares are as large as that looks.
    const mayBePadded = decimals === 0 && /^\d{3}\.|\.000$/.test(digits) && !COUNTED_IN_THOUSANDS.has(currency ?? '');
    const byUnit = decimals === 3 ? written : decimals === 0 && !mayBePadded ? other : undefined;
    const known = byUnit ?? (mayBePadded ? this.mark.assumed : undefined);
    // A price that is written with its sign has no third decimal.
    const mark = known ?? (own.currency === undefined ? filesMark(digits) : other);
    this.mark.assumed ??= mark;
    if (!byUnit && (written === '.' || mark === ',')) this.guess ??= digits;
    return mark;
  }
}
