/** How the report writes numbers, whatever the machine's locale. */

export function whole(value: number): string {
  return (Math.round(value) + 0).toLocaleString('en-US');
}

export function money(value: number): string {
  return value === 0 ? '0' : moneyLike(value)(value);
}

/** One format for sums that are read together. Cents matter only if the largest is small. */
export function moneyLike(largest: number): (value: number) => string {
  return Math.abs(largest) < 100 ? (value) => value.toFixed(2) : whole;
}

export function seconds(value: number): string {
  return `${value < 100 ? value.toFixed(1) : whole(value)}\u00a0s`;
}

export function percent(part: number, total: number): string {
  return total === 0 ? '–' : `${((100 * part) / total).toFixed(1)}%`;
}

export function signed(value: number, format: (size: number) => string): string {
  const size = format(Math.abs(value));
  return /[1-9]/.test(size) ? `${value < 0 ? '−' : '+'}${size}` : size;
}

export function counted(count: number, noun: string): string {
  return `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;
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
