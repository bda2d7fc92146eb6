import { type DecodedArray, parquetMetadataAsync, parquetScan, parquetSchema, type SchemaElement } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { InputError } from '../../../input-error.ts';
import type { ByteSource } from '../1-bytes/byte-source.ts';
import type { Header, Row, RowSink } from './row.ts';

/** A row group may hold a whole month, so it is decoded this many rows at a time. */
const SLICE_ROWS = 250_000;

/** Times come out as epoch seconds. */
const parsers = {
  timestampFromMilliseconds: (milliseconds: bigint): number => Number(milliseconds) / 1e3,
  timestampFromMicroseconds: (microseconds: bigint): number => Number(microseconds) / 1e6,
  timestampFromNanoseconds: (nanoseconds: bigint): number => Number(nanoseconds / 1000n) / 1e6,
  dateFromDays: (days: number): number => days * 86_400,
};

class ParquetRow implements Row {
  readonly overflows = false;
  readonly columns: (DecodedArray | undefined)[] = [];
  sliceStart = 0;
  index = 0;

  get place(): string {
    return `row ${this.sliceStart + this.index + 1}`;
  }

  text(column: number): string {
    return column < 0 ? '' : String(this.columns[column]?.[this.index] ?? '').trim();
  }

  bareNumber(column: number): number {
    const value = column < 0 ? undefined : this.columns[column]?.[this.index];
    return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : Number.NaN;
  }
}

/** Hands each row to the sink, fetching only the columns that it asks for. */
export async function readParquet(source: ByteSource, sink: RowSink): Promise<void> {
  const { name, size } = source;
  const ending = await source.read(Math.max(0, size - 4), size);
  if (size === 0) throw new InputError(`${name}: Parquet cannot be read from a pipe. Save it to a file.`);
  if (Buffer.from(ending).toString() !== 'PAR1') {
    throw new InputError(`${name}: the Parquet file is truncated, as it has no footer. Download or copy it again.`);
  }
  const file = rangesOf(source);
  const metadata = await file.decoding(() => parquetMetadataAsync(file));
  const fields = await file.decoding(async () => parquetSchema(metadata).children.map(({ element }) => element));
  const names = fields.map((field) => field.name);
  const columns = sink.open({ file: name, names, timestamps: timestampsOf(fields) });
  const scan = await file.decoding(() => parquetScan({ file, metadata, compressors, parsers, useOffsetIndex: false }));

  const row = new ParquetRow();
  for (const group of scan.ranges) {
    file.fetched.clear();
    for (let rowStart = group.rowStart; rowStart < group.rowEnd; rowStart += SLICE_ROWS) {
      const rowEnd = Math.min(rowStart + SLICE_ROWS, group.rowEnd);
      for (const column of columns) {
        row.columns[column] = await file.decoding(async () => {
          const values = await scan.readColumn({ column: names[column]!, rowStart, rowEnd });
          if (values.length !== rowEnd - rowStart) throw new Error('a column is shorter than its row group');
          return values;
        });
      }
      row.sliceStart = rowStart;
      for (row.index = 0; row.index < rowEnd - rowStart; row.index++) sink.take(row);
      sink.onShare(rowEnd / Number(metadata.num_rows));
    }
  }
}

function timestampsOf(fields: readonly SchemaElement[]): Header['timestamps'] {
  const timestamps = new Map<number, 'utc' | 'local'>();
  for (const [column, { type, logical_type: logical, converted_type: converted }] of fields.entries()) {
    if (logical?.type === 'TIMESTAMP') timestamps.set(column, logical.isAdjustedToUTC ? 'utc' : 'local');
    else if (converted?.startsWith('TIMESTAMP')) timestamps.set(column, 'utc');
    else if (converted === 'DATE' || type === 'INT96') timestamps.set(column, 'local');
  }
  return timestamps;
}

/** The source as hyparquet reads it. Each slice of a row group needs the same compressed bytes, fetched once. */
function rangesOf(source: ByteSource) {
  const fetched = new Map<string, Promise<ArrayBuffer>>();
  let fetchFailure: unknown;
  async function fetch(start: number, end: number): Promise<ArrayBuffer> {
    const bytes = await source.read(start, end).catch((error: unknown) => {
      fetchFailure = error;
      throw error;
    });
    return (bytes.buffer.byteLength === bytes.length ? bytes.buffer : new Uint8Array(bytes).buffer) as ArrayBuffer;
  }
  return {
    fetched,
    byteLength: source.size,
    slice(start: number, end = source.size): Promise<ArrayBuffer> {
      if (!(start >= 0 && start <= end && end <= source.size)) throw new Error('it points past its own end');
      const key = `${start}-${end}`;
      return fetched.get(key) ?? fetched.set(key, fetch(start, end)).get(key)!;
    },
    /** Blames the file for a failure to decode it, but not for a failure to fetch it, which may pass on a retry. */
    decoding: <Result>(decode: () => Promise<Result>): Promise<Result> =>
      decode().catch((error: Error) => {
        throw fetchFailure ?? new InputError(`${source.name}: the Parquet file is damaged (${error.message}).`);
      }),
  };
}
