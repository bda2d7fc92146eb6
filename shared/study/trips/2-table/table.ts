import { InputError } from '../../../input-error.ts';
import type { ByteSource } from '../1-bytes/byte-source.ts';
import { peek, startsWith, unpackText } from '../1-bytes/unpack.ts';
import { type DateOrder, DateReader } from '../notation/dates.ts';
import { timeZoneOf } from '../notation/time-zones.ts';
import { Cells } from './cells.ts';
import { readCsv } from './csv.ts';
import { habitsOf } from './publishers.ts';
import type { Header, RowSink } from './row.ts';

export interface TableOptions {
  readonly encoding?: string;
  readonly dateOrder?: DateOrder;
  /** The IANA zone of times that state none. Default: UTC. */
  readonly timeZone?: string;
  /** `share` runs from 0 to 1, and is NaN when the file's size is unknown. */
  readonly onProgress?: (progress: { file: string; rows: number; share: number }) => void;
  readonly onWarning?: (message: string) => void;
}

/** What to make of a table. */
export interface TableReader<Result> extends Pick<RowSink, 'recognises'> {
  /** Starts a pass over the rows. There may be a second pass, so all that a pass gathers belongs to it. */
  open(names: readonly string[], header: Header): Pass<Result>;
}

export interface Pass<Result> {
  /** The only columns it will ask for. -1 is ignored. */
  readonly columns: readonly number[];
  take(cells: Cells): void;
  finish(cells: Cells): Result;
}

/** Ends a pass that has learned how its file should have been read, and starts another. */
export class ReadAgain extends Error {}

/** Streams a CSV, gzipped CSV or Parquet file through a reader. The content tells which it is, not the name. */
export async function readTable<Result>(
  source: ByteSource,
  options: TableOptions,
  reader: TableReader<Result>,
): Promise<Result> {
  const dates = new DateReader(options.dateOrder);
  const tookMonthFirst = (): boolean => dates.guessed !== undefined && dates.order === 'dmy';
  let pass!: Pass<Result>;
  let cells!: Cells;
  let rows = 0;
  try {
    await readRows(source, options.encoding, {
      recognises: reader.recognises,
      open(header) {
        pass = reader.open(header.names, header);
        cells = new Cells(header, dates, timeZoneOf(options.timeZone));
        return [...new Set(pass.columns)].filter((column) => column >= 0);
      },
      take(row) {
        rows++;
        cells.row = row;
        pass.take(cells);
        if (tookMonthFirst()) throw new ReadAgain();
      },
      onShare: (share) => options.onProgress?.({ file: source.name, rows, share }),
      onWarning: options.onWarning,
    });
    if (rows === 0) throw new InputError(`${source.name}: the file has a header and no rows.`);
    const doubts = [...dates.check(source.name, habitsOf(cells.header.names).dateOrder), ...cells.doubts];
    for (const doubt of doubts) options.onWarning?.(`${source.name}: ${doubt}`);
    return pass.finish(cells);
  } catch (error) {
    if (!(error instanceof ReadAgain)) throw error;
    return readTable(source, tookMonthFirst() ? { ...options, dateOrder: 'dmy' } : options, reader);
  }
}

async function readRows(source: ByteSource, encoding: string | undefined, sink: RowSink): Promise<void> {
  let bytesRead = 0;
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source.stream()) {
      bytesRead += chunk.length;
      yield chunk;
      sink.onShare(source.size > 0 ? bytesRead / source.size : Number.NaN);
    }
  }
  const file = await peek(counted(), 32);
  try {
    if (!startsWith(file.head, 'PAR1'))
      return await readCsv(source.name, unpackText(source.name, file, encoding), sink);
  } finally {
    await file.close();
  }
  const { readParquet } = await import('./parquet.ts');
  await readParquet(source, sink);
}
