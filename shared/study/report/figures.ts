/** How the report writes numbers, whatever the machine's locale. */

export function whole(value: number): string {
  return (Math.round(value) + 0).toLocaleString('en-US');
}

/** Writes a sum of money. Sums that are read together pass the largest, because cents matter only if that is small. */
export type Money = (value: number, largest?: number) => string;

/** `currency` is an ISO code, or a sign such as $ that several currencies share. */
export function moneyIn(currency: string | undefined): Money {
  const isCode = /^[A-Z]{3}$/.test(currency ?? '');
  const sign = currency === undefined || isCode ? '' : currency.replace(/\p{L}\.?$/u, '$&\u00a0');
  return (value, largest = value) => {
    const digits = largest !== 0 && Math.abs(largest) < 100 ? 2 : 0;
    const size = Math.abs(value).toLocaleString('en-US', {
      ...(isCode && { style: 'currency', currency }),
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    });
    return `${value < 0 && /[1-9]/.test(size) ? '−' : ''}${sign}${size}`;
  };
}

export function seconds(value: number): string {
  return `${value < 100 ? value.toFixed(1) : whole(value)}\u00a0s`;
}

export function percent(part: number, total: number): string {
  return total === 0 ? '–' : `${((100 * part) / total).toFixed(1)}%`;
}

/** A difference between two shares. */
export function points(share: number): string {
  return `${(100 * share).toFixed(1)}\u00a0pt`;
}

export function signed(value: number, format: (size: number) => string): string {
  const size = format(Math.abs(value));
  return /[1-9]/.test(size) ? `${value < 0 ? '−' : '+'}${size}` : size;
}

export function counted(count: number, noun: string): string {
  return `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function listed(names: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(names);
}

/** The value that `share` of the sorted values do not exceed, or 0 when there are none. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))] ?? 0;
}

/** A gap under this share is called a tie, as another seed can move a result as much. */
const TIE = 0.01;

export function isTie(value: number, base: number): boolean {
  return Math.abs(value - base) <= TIE * Math.abs(base);
}

/** Such as "4.2% more". With nothing to take a share of, only the word. */
export function moreOrLess(value: number, base: number, less = 'less'): string {
  const word = value > base ? 'more' : less;
  return base > 0 ? `${percent(Math.abs(value - base), base)} ${word}` : word;
}

export function span(length: number): string {
  return length >= 300 && length % 60 === 0 ? `${whole(length / 60)} minutes` : `${plain(length)}\u00a0s`;
}

export function plain(value: number): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: 2 });
}
