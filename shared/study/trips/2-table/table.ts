import { InputError } from '../../../input-error.ts';
import type { ByteSource } from '../1-bytes/byte-source.ts';
import { peek, startsWith, unpackText } from '../1-bytes/unpack.ts';
import { type DateOrder, DateReader } from '../notation/dates.ts';
import { timeZoneOf } from '../notation/time-zones.ts';
import { quoted } from '../wording.ts';
import { Cells } from './cells.ts';
import { readCsv } from './csv.ts';
import type { Header, RowHandler } from './row.ts';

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
export interface TableReader<Result> {
  /** Whether a column has a name that the reader knows, which is how the header is told from a title above it. */
  recognises(name: string): boolean;
  /** Starts a pass over the rows. There may be a second pass, so all that a pass gathers belongs to it. */
  open(names: readonly string[], header: Header): Pass<Result>;
}

export interface Pass<Result> {
  /** The only columns it will ask for. -1 is ignored. */
  readonly columns: readonly number[];
  /** How this layout's publisher writes dates, for a file that does not show it. */
  readonly usualDateOrder?: DateOrder;
  take(cells: Cells): void;
  finish(cells: Cells): Result;
}

/** Ends a pass that took its first dates as month first, when a later one shows that they were not. */
class DayComesFirst extends Error {}

/** Streams a CSV, gzipped CSV or Parquet file through a reader. The content tells which it is, not the name. */
export async function readTable<Result>(
  source: ByteSource,
  options: TableOptions,
  reader: TableReader<Result>,
): Promise<Result> {
  try {
    return await readOnce(source, options, reader);
  } catch (error) {
    if (!(error instanceof DayComesFirst)) throw error;
    return readOnce(source, { ...options, dateOrder: 'dmy' }, reader);
  }
}

async function readOnce<Result>(
  source: ByteSource,
  options: TableOptions,
  reader: TableReader<Result>,
): Promise<Result> {
  const dates = new DateReader(options.dateOrder);
  let pass!: Pass<Result>;
  let cells!: Cells;
  let rows = 0;
  const onShare = (share: number): void => options.onProgress?.({ file: source.name, rows, share });

  function open(header: Header): RowHandler {
    pass = reader.open(header.names, header);
    cells = new Cells(source.name, header, dates, timeZoneOf(options.timeZone));
    return {
      columns: [...new Set(pass.columns)].filter((column) => column >= 0),
      take(row) {
        rows++;
        cells.row = row;
        pass.take(cells);
        if (dates.guessed !== undefined && dates.order === 'dmy') throw new DayComesFirst();
      },
    };
  }

  let bytesRead = 0;
  let isText = false;
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source.stream()) {
      bytesRead += chunk.length;
      yield chunk;
      if (isText) onShare(source.size > 0 ? bytesRead / source.size : Number.NaN);
    }
  }

  const file = await peek(counted(), 32);
  try {
    isText = !startsWith(file.head, 'PAR1');
    if (isText) {
      const text = unpackText(source.name, file, options.encoding);
      await readCsv(source.name, text, { recognises: reader.recognises, open, warn: onlyOnce(options.onWarning) });
    } else {
      await file.close();
      const { readParquet } = await import('./parquet.ts');
      await readParquet(source, open, onShare);
    }
  } finally {
    await file.close();
  }

  if (rows === 0) throw new InputError(`${source.name}: the file has a header and no rows`);
  const { yearFirst } = dates;
  if (yearFirst) {
    const doubt = `${source.name}: the date ${quoted(yearFirst.example)} could have the year first`;
    const advice = `Add --date-order ymd or --date-order ${dates.order ?? 'dmy'}.`;
    if (yearFirst.isLikely) throw new InputError(`${doubt}, as its last part changes more often. ${advice}`);
    options.onWarning?.(`${doubt}, and is read with it last. ${advice}`);
  }
  if (dates.guessed !== undefined && dates.order === undefined && pass.usualDateOrder !== 'mdy') {
    throw new InputError(
      `${source.name}: the date ${quoted(dates.guessed)} could have the day or the month first, and no other date ` +
        'in the file settles it. Add --date-order dmy or --date-order mdy.',
    );
  }
  for (const doubt of cells.doubts) options.onWarning?.(doubt);
  return pass.finish(cells);
}

function onlyOnce(warn: TableOptions['onWarning']): (message: string) => void {
  let warned = false;
  return (message) => {
    if (!warned) warn?.(message);
    warned = true;
  };
}
