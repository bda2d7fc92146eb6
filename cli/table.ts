/** Rows as aligned text, the first column to the left and the rest to the right. A column that is all blank is left out. */
export function table<Row>(rows: readonly Row[], columns: Record<string, (row: Row) => string>): string {
  const cells = Object.entries(columns)
    .map(([heading, cell]) => [heading, ...rows.map(cell)])
    .filter((column) => column.slice(1).some(Boolean))
    .map((column, index) => {
      const width = Math.max(...column.map(({ length }) => length));
      return column.map((text) => (index === 0 ? text.padEnd(width) : text.padStart(width)));
    });
  return cells[0]!.map((_, row) => cells.map((column) => column[row]).join('  ')).join('\n');
}

export function figure(value: number, decimals: number = 0): string {
  return value.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function percent(share: number): string {
  return `${figure(share * 100, 1)}%`;
}
