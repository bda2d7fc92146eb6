import { isUtf8 } from 'node:buffer';
import { InputError } from '../../../input-error.ts';
import { isSomeUnit } from '../notation/units.ts';
import { CsvRow, INCOMPLETE } from './csv-row.ts';
import { type Header, nameByPlace } from './row.ts';

/** The header is looked for in this much of the file. */
const HEAD_BYTES = 64 * 1024;
const HEAD_LINES = 50;
const SEPARATORS = [',', ';', '\t', '|'];

export interface HeaderLine extends Omit<Header, 'file'> {
  readonly separator: string;
  readonly line: number;
  /** Absent when the file has no header. */
  readonly bytes?: Buffer;
  /** The offset of the line below it. */
  readonly end: number;
}

/** The line with the most names that the reader recognises. */
export function findHeader(
  name: string,
  head: Buffer,
  recognises: (name: string) => boolean,
  decode: (bytes: Buffer) => string,
): HeaderLine {
  const start = head.toString('latin1', 0, HEAD_BYTES);
  if (start.trim() === '') throw new InputError(`${name}: the file is empty`);
  if (/^\s*(\[\s*)?\{\s*"/.test(start)) throw new InputError(`${name}: this is JSON. Export it as CSV or Parquet.`);
  if (/^\s*<(!doctype|html|\?xml)/i.test(start)) {
    throw new InputError(`${name}: this is a web page or XML, not a table. The download may have failed.`);
  }

  let best: HeaderLine | undefined;
  let bestScore = -1;
  const verdicts = new Map<string, boolean>();
  const isKnown = (text: string): boolean => verdicts.get(text) ?? verdicts.set(text, recognises(text)).get(text)!;
  const lines = [...start.matchAll(/([^\r\n]*)(\r\n|\r|\n|$)/g)].slice(0, HEAD_LINES).map((match, index) => ({
    bytes: head.subarray(match.index, match.index + match[1]!.length),
    line: index + 1,
    end: match.index + match[0].length,
  }));
  for (const line of lines) {
    for (const separator of SEPARATORS) {
      const names = cellsOf(line.bytes, separator);
      if (!names || names.length <= bestScore) continue;
      // With no name known, the widest line is the best guess, and the reader's refusal will list its names.
      const score = names.slice(0, 500).filter(isKnown).length || 1 - 1 / names.length;
      if (score > bestScore) [best, bestScore] = [{ ...line, names, separator }, score];
    }
  }
  if (bestScore < 1 && start.includes('\0'))
    throw new InputError(`${name}: this is not a CSV, gzipped CSV or Parquet file.`);
  if (!best) throw new InputError(`${name}: the first ${HEAD_LINES} lines hold no header.`);
  if (!isUtf8(best.bytes!)) decode(best.bytes!);
  const { names, separator, line } = best;
  if (bestScore < 2 && names.filter((text) => /^-?\d[-\d.,:/ TZ+]*$/.test(text)).length > names.length / 2) {
    // The line is a row like any other, and so are those above it.
    return { names: names.map((_, column) => nameByPlace(column)), sample: names, separator, line: 0, end: 0 };
  }
  const [first, second] = lines.slice(line).flatMap((below) => {
    const cells = cellsOf(below.bytes, separator);
    return cells ? { ...below, cells } : [];
  });
  if (!first || !holdsUnits(first.cells)) return { ...best, sample: first?.cells };
  const withUnits = names.map((text, column) =>
    /^-*$/.test(first.cells[column] ?? '') ? text : `${text} (${first.cells[column]!.replace(/[()[\]]/g, '')})`,
  );
  return { ...best, names: withUnits, sample: second?.cells, line: first.line, end: first.end };
}

/** Undefined for a line that is blank, or that leaves a quote open. */
function cellsOf(line: Buffer, separator: string): string[] | undefined {
  const row = new CsvRow(separator, 0, decodeWindows1252);
  if (row.scan(line, 0, true) === INCOMPLETE || !row.hasValuesFrom(0)) return undefined;
  return Array.from({ length: row.width }, (_, column) => row.text(column));
}

/** Some exports give each column's unit in a second line of the header, with a dash for none. */
function holdsUnits(cells: readonly string[]): boolean {
  if (cells.every((text) => /^-*$/.test(text))) return true;
  return !cells.some((text) => /^-?[1-9]|\d[:.,]\d/.test(text)) && cells.some((text) => isSomeUnit([text]));
}

export function decodeWindows1252(bytes: Buffer): string {
  // Without `stream`, some versions of Node decode this as Latin-1, which has no euro sign.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}
