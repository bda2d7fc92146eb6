/** The engine's payments are already whole cents; this only removes the error of binary fractions. */
export const toCents = (amount: number): number => Math.round(amount * 100);

export const fromCents = (cents: number): number => cents / 100;

/** ISO 4217's currencies with no minor unit. `Intl` would answer differently from one Node release to the next. */
const WHOLE_CURRENCIES = new Set('BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF'.split(' '));

/** The least amount that is paid. Statements count in hundredths, so that holds for currencies with thousandths too. */
export const minorUnitOf = (currency: string): number => (WHOLE_CURRENCIES.has(currency) ? 1 : 0.01);

export const hasThousandths = (currency: string): boolean =>
  'BHD IQD JOD KWD LYD OMR TND'.split(' ').includes(currency);
