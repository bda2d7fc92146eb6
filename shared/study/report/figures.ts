/** How the report writes numbers, whatever the machine's locale. */

export function whole(value: number): string {
  return (Math.round(value) + 0).toLocaleString('en-US');
}

/** Cents matter only in small sums. */
export function money(value: number): string {
  return Math.abs(value) < 100 && value !== 0 ? value.toFixed(2) : whole(value);
}

export function seconds(value: number): string {
  return `${value < 100 ? value.toFixed(1) : whole(value)}\u00a0s`;
}

export function percent(part: number, total: number): string {
  return total === 0 ? '–' : `${((100 * part) / total).toFixed(1)}%`;
}

export function signed(value: number, format: (size: number) => string): string {
  return `${value < 0 ? '−' : '+'}${format(Math.abs(value))}`;
}

export function counted(count: number, noun: string): string {
  return `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** The value that `share` of the sorted values do not exceed, or 0 when there are none. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))] ?? 0;
}
