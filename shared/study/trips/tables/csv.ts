import { isUtf8 } from 'node:buffer';
import { InputError } from '../../../input-error.ts';
import { CsvRow, INCOMPLETE } from './csv-row.ts';
import { type Header, nameByPlace, type RowHandler } from './row.ts';
import { peek } from './unpack.ts';

const MAX_ROW_BYTES = 1024 * 1024;
/** The header is looked for in this much of the file. */
const HEAD_BYTES = 64 * 1024;
const HEAD_LINES = 50;
const SEPARATORS = [',', ';', '\t', '|'];

export interface CsvReader {
  /** Whether a column has a name that the reader knows. The line with the most such names is the header. */
  recognises(name: string): boolean;
  open(header: Header): RowHandler;
  warn(message: string): void;
}

interface HeaderLine extends Header {
  readonly separator: string;
  readonly line: number;
  /** Absent when the file has no header. */
  readonly bytes?: Buffer;
  /** The offset of the line below it. */
  readonly end: number;
}

/** Hands each row below the header to the reader, leaving out blank rows and repeats of the header. */
export async function readCsv(name: string, text: AsyncIterable<Uint8Array>, reader: CsvReader): Promise<void> {
  const { head, chunks, close } = await peek(text, MAX_ROW_BYTES + 1);
  try {
    const decodeLegacy = legacyDecoder(name, reader);
    const header = findHeader(name, head, reader, decodeLegacy);
    const handler = reader.open(header);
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
            throw new InputError(`${name}, ${row.place}: the file stops in the middle of a row, so it is truncated`);
          }
          narrowest = Math.min(narrowest, row.width);
          handler.take(row);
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
    if (takeRows(rest, true).length > 0) throw new InputError(`${name}, ${row.place}: a quote is never closed`);
  } finally {
    await close();
  }
}

function findHeader(name: string, head: Buffer, reader: CsvReader, decode: (bytes: Buffer) => string): HeaderLine {
  const start = head.toString('latin1', 0, HEAD_BYTES);
  if (start.trim() === '') throw new InputError(`${name}: the file is empty`);
  if (/^\s*(\[\s*)?\{\s*"/.test(start)) throw new InputError(`${name}: this is JSON. Export it as CSV or Parquet.`);
  if (/^\s*<(!doctype|html|\?xml)/i.test(start)) {
    throw new InputError(`${name}: this is a web page or XML, not a table. The download may have failed.`);
  }
  if (head.length > MAX_ROW_BYTES && !head.includes('\n') && !head.includes('\r')) throw tooLong(name, 1);

  let best: HeaderLine | undefined;
  let bestScore = -1;
  const verdicts = new Map<string, boolean>();
  const isKnown = (text: string): boolean =>
    verdicts.get(text) ?? verdicts.set(text, reader.recognises(text)).get(text)!;
  const lines = [...start.matchAll(/([^\r\n]*)(\r\n|\r|\n|$)/g)].slice(0, HEAD_LINES);
  for (const [index, match] of lines.entries()) {
    const bytes = head.subarray(match.index, match.index + match[1]!.length);
    for (const separator of SEPARATORS) {
      const row = new CsvRow(separator, 0, decodeWindows1252);
      if (row.scan(bytes, 0, true) === INCOMPLETE || !row.hasValuesFrom(0)) continue;
      const names = row.texts();
      // With no name known, the widest line is the best guess, and the reader's refusal will list its names.
      const score = names.slice(0, 500).filter(isKnown).length || 1 - 1 / names.length;
      if (score <= bestScore) continue;
      best = { names, separator, bytes, line: index + 1, end: match.index + match[0].length };
      bestScore = score;
    }
  }
  if (bestScore < 1 && start.includes('\0'))
    throw new InputError(`${name}: this is not a CSV, gzipped CSV or Parquet file`);
  if (!best) throw new InputError(`${name}: the first ${HEAD_LINES} lines hold no header`);
  if (!isUtf8(best.bytes!)) decode(best.bytes!);
  const { names, separator, line } = best;
  if (bestScore < 2 && names.filter((text) => /^-?\d[-\d.,:/ TZ+]*$/.test(text)).length > names.length / 2) {
    // The line is a row like any other, and so are those above it.
    return { names: names.map((_, column) => nameByPlace(column)), sample: names, separator, line: 0, end: 0 };
  }
  const below = lines.slice(line).find((match) => /[\p{L}\d]/u.test(match[1]!));
  const row = new CsvRow(separator, 0, decodeWindows1252);
  const isWhole = below && row.scan(Buffer.from(below[1]!, 'latin1'), 0, true) !== INCOMPLETE;
  return { ...best, sample: isWhole ? row.texts() : undefined };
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
  return new InputError(`${name}, line ${line}: the line is longer than the limit of 1 MB, or a quote is never closed`);
}

function legacyDecoder(name: string, reader: CsvReader): (bytes: Buffer) => string {
  return (bytes) => {
    if (isUtf8(bytes)) return bytes.toString();
    reader.warn(`${name} is not UTF-8, so it is read as Windows-1252. Name any other code page with --encoding.`);
    return decodeWindows1252(bytes);
  };
}

function decodeWindows1252(bytes: Buffer): string {
  // Without `stream`, some versions of Node decode this as Latin-1, which has no euro sign.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}
