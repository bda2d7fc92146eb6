import { isUtf8 } from 'node:buffer';
import { InputError } from '../../../input-error.ts';
import { peek } from '../1-bytes/unpack.ts';
import { decodeWindows1252, findHeader } from './csv-header.ts';
import { CsvRow, INCOMPLETE } from './csv-row.ts';
import type { RowSink } from './row.ts';

const MAX_ROW_BYTES = 1024 * 1024;

/** Hands each row below the header to the sink, leaving out blank rows and repeats of the header. */
export async function readCsv(name: string, text: AsyncIterable<Uint8Array>, sink: RowSink): Promise<void> {
  const { head, chunks, close } = await peek(text, MAX_ROW_BYTES + 1);
  try {
    if (head.length > MAX_ROW_BYTES && !head.includes('\n') && !head.includes('\r')) throw tooLong(name, 1);
    const decodeLegacy = legacyDecoder(name, sink);
    const header = findHeader(name, head, sink.recognises, decodeLegacy);
    sink.open({ ...header, file: name });
    const row = new CsvRow(header.separator, header.line + 1, decodeLegacy);
    row.headerWidth = header.names.length;
    let narrowest = header.names.length;

    /** Takes the whole rows of `bytes`, and returns what is left. */
    const takeRows = (bytes: Buffer, isLast: boolean): Buffer => {
      let offset = 0;
      while (offset < bytes.length) {
        const next = row.scan(bytes, offset, isLast);
        if ((next === INCOMPLETE ? bytes.length : next) - offset > MAX_ROW_BYTES) throw tooLong(name, row.line);
        if (next === INCOMPLETE) break;
        if (row.hasValuesFrom(0) && !repeats(header.bytes, bytes, offset) && !isEndMark(row)) {
          if (!row.ended && row.width < narrowest) {
            throw new InputError(`${name}, ${row.place}: the file stops in the middle of a row, so it is truncated.`);
          }
          narrowest = Math.min(narrowest, row.width);
          sink.take(row);
        }
        offset = next;
      }
      return bytes.subarray(offset);
    };

    let rest: Buffer = Buffer.alloc(0);
    let skip = header.end;
    for await (const chunk of chunks) {
      rest = takeRows(Buffer.concat([rest, chunk.subarray(skip)]), false);
      skip = 0;
    }
    if (takeRows(rest, true).length > 0) throw new InputError(`${name}, ${row.place}: a quote is never closed.`);
  } finally {
    await close();
  }
}

/** Files that were joined end to end repeat their header. */
function repeats(header: Buffer | undefined, bytes: Buffer, offset: number): boolean {
  if (!header) return false;
  for (let index = 0; index < header.length; index++) if (bytes[offset + index] !== header[index]) return false;
  return true;
}

/** DOS programs end a file with Ctrl-Z. */
function isEndMark(row: CsvRow): boolean {
  return row.width === 1 && row.text(0) === '\x1a';
}

function tooLong(name: string, line: number): InputError {
  return new InputError(
    `${name}, line ${line}: the line is longer than the limit of 1 MB, or a quote is never closed.`,
  );
}

function legacyDecoder(name: string, sink: RowSink): (bytes: Buffer) => string {
  let hasWarned = false;
  return (bytes) => {
    if (isUtf8(bytes)) return bytes.toString();
    const remedy = 'Name any other code page with --encoding.';
    if (!hasWarned) sink.onWarning?.(`${name} is not UTF-8, so it is read as Windows-1252. ${remedy}`);
    hasWarned = true;
    return decodeWindows1252(bytes);
  };
}
