/** The row that a file's reader is on. One object serves every row, so take values out of it and do not keep it. */
export interface Row {
  /** Where a person would find it: "line 12". */
  readonly place: string;
  /** Whether it has values past the header's last column, which means that its cells may have shifted. */
  readonly overflows: boolean;
  /** The cell without surrounding space, or '' when there is none. */
  text(column: number): string;
  /** The cell's value when it is a bare number, as most are, and otherwise NaN. It spares making a string. */
  bareNumber(column: number): number;
}

export interface Header {
  /** What messages call the file. */
  readonly file: string;
  readonly names: readonly string[];
  /** Of a CSV file. */
  readonly separator?: string;
  /** The first row of a CSV file. */
  readonly sample?: readonly string[];
  /** Of a Parquet file: the columns whose type is a time, which is either in UTC or a local clock's reading. */
  readonly timestamps?: ReadonlyMap<number, 'utc' | 'local'>;
}

/** What a file's format hands its header and its rows to. */
export interface RowSink {
  /** Whether a column has a name that the reader knows. The line with the most such names is the header. */
  recognises(name: string): boolean;
  /** Returns the only columns that will be asked for. */
  open(header: Header): readonly number[];
  take(row: Row): void;
  onShare(share: number): void;
  onWarning?(message: string): void;
}

/** The name of a column, counted from 0, in a file that has no header. */
export function nameByPlace(column: number): string {
  return `#${column + 1}`;
}

export function lacksHeader(names: readonly string[]): boolean {
  return names.every((name, column) => name === nameByPlace(column));
}

/** A column's name without its letter case, spaces, punctuation or unit: "Total_Amount ($)" is "totalamount". */
export function keyOf(name: string): string {
  return name
    .slice(0, 200)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\([^()]*\)|\[[^[\]]*\]|[^\p{L}\p{N}]/gu, '');
}
