/** Signs and short names that are not ISO 4217 codes. '' stands for one that several currencies share. */
const SIGNS: Record<string, string> = {
  ...{
    '€': 'EUR',
    '£': 'GBP',
    '¥': '',
    '₫': 'VND',
    '₩': 'KRW',
    '₹': 'INR',
    '₲': 'PYG',
    円: 'JPY',
    元: 'CNY',
    원: 'KRW',
  },
  ...{ đ: 'VND', vnđ: 'VND', dong: 'VND', đồng: 'VND', rp: 'IDR', rupiah: 'IDR', yen: 'JPY', won: 'KRW', ft: 'HUF' },
  ...{ rm: 'MYR', rmb: 'CNY', yuan: 'CNY', zł: 'PLN', zl: 'PLN', kč: 'CZK', tl: 'TRY', r: 'ZAR', 's/': 'PEN' },
  ...{ руб: 'RUB', р: 'RUB', грн: 'UAH', лв: 'BGN', baht: 'THB', บาท: 'THB', tk: 'BDT', ksh: 'KES', kshs: 'KES' },
  ...{ ush: 'UGX', tsh: 'TZS', fcfa: 'XAF', cfa: 'XOF', gs: 'PYG', kd: 'KWD', bd: 'BHD', jd: 'JOD', dt: 'TND' },
  ...{ euro: 'EUR', euros: 'EUR', naira: 'NGN', reais: 'BRL', nis: 'ILS', 'د.إ': 'AED', 'ر.س': 'SAR', sr: 'SAR' },
  ...{ rs: '', kr: '', fr: '', lei: '', din: '', dh: '', dhs: '', bs: '', dollar: '', dollars: '' },
  ...{ pound: '', pounds: '', peso: '', pesos: '', rupee: '', rupees: '' },
};
const CODES = new Set(Intl.supportedValuesOf('currency'));

/** The ISO code that a sign, code or name stands for, '' when it is shared, and undefined when it is no currency. */
export function currencyOf(written: string): string | undefined {
  const text = written.toLowerCase().replace(/\.$/, '');
  if (Object.hasOwn(SIGNS, text)) return SIGNS[text];
  if (CODES.has(text.toUpperCase())) return text.toUpperCase();
  return /^[a-z]{0,3}\p{Sc}$/u.test(text) && text !== '¢' ? '' : undefined;
}

/** Currencies in which no ride costs under a thousand, so that 60.000 cannot be sixty. */
export const COUNTED_IN_THOUSANDS = new Set(['VND', 'IDR', 'COP', 'CLP', 'PYG', 'KRW', 'ISK', 'UGX', 'LAK', 'IRR']);

const decimals = new Map<string, number>();

/** How many decimals a currency's prices are written with: 0 for the dong, 2 for the euro and 3 for Kuwait's dinar. */
export function decimalsOf(code: string): number {
  if (!decimals.has(code)) {
    const format = new Intl.NumberFormat('en', { style: 'currency', currency: code });
    // The rupiah and the Colombian peso have hundredths in law only.
    decimals.set(code, code === 'IDR' || code === 'COP' ? 0 : (format.resolvedOptions().maximumFractionDigits ?? 2));
  }
  return decimals.get(code)!;
}
