/** Benchmarks print Markdown tables, which the docs take as they are. */
export const printRow = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

export function printHeading(...cells: string[]): void {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

export const whole = (value: number): string => Math.round(value).toLocaleString('en-US');
export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
export const change = (ratio: number): string => `${ratio >= 1 ? '+' : ''}${percent(ratio - 1)}`;

export function mean<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + measure(item), 0) / items.length;
}
