import crc32 from 'crc-32';
import { TABLES, type Tables } from './tables.ts';

/**
 * A Lambda and its layers hold 250 MB together. A map takes about twice its size in memory, which leaves the assignment
 * Lambda over a gigabyte for its batch.
 */
export const MAX_ROADS_BYTES = 150_000_000;

/**
 * The file is the signature, then little-endian 32-bit words: the version, the CRC-32 of all that follows it, and the
 * number of items in each table. The tables come next, each starting at a multiple of 8 bytes.
 *
 * `streetKind` has no count of its own. It is stored at the end of `streetRank`, where the first release ignores it and
 * copies it whole. That release can be started with a newer file while a stack is being upgraded or rolled back.
 */
const SIGNATURE = 'crossdispatch-roads\n';
const VERSION = 1;
const VERSION_AT = SIGNATURE.length;
const CHECKSUM_AT = VERSION_AT + 4;
const COUNTS_AT = CHECKSUM_AT + 4;
const NAMES = (Object.keys(TABLES) as (keyof Tables)[]).filter((name) => name !== 'streetKind');
const HEADER_BYTES = COUNTS_AT + 4 * NAMES.length;

export type Crc = (bytes: Uint8Array) => number;
const portableCrc: Crc = (bytes) => crc32.buf(bytes) >>> 0;

/** A map that cannot be used. The message gives the cause, and reads well after the file's name. */
export class RoadsError extends Error {
  override readonly name = 'RoadsError';
}

export function checkRoadsSize(bytes: number): void {
  if (bytes <= MAX_ROADS_BYTES) return;
  throw new RoadsError(
    `the map takes ${Math.ceil(bytes / 1e6)} MB, and the limit is ${MAX_ROADS_BYTES / 1e6} MB. ` +
      'Cut it down to the market with `roads build --area`.',
  );
}

export function packTables(given: Tables): Uint8Array {
  const tables = { ...given, streetRank: new Uint8Array(given.streetRank.length + given.streetKind.length) };
  tables.streetRank.set(given.streetRank);
  tables.streetRank.set(given.streetKind, given.streetRank.length);
  const { starts, size } = layOut(NAMES.map((name) => tables[name].length));
  checkRoadsSize(size);
  const bytes = new Uint8Array(size);
  const header = new DataView(bytes.buffer);
  bytes.set(Array.from(SIGNATURE, (letter) => letter.charCodeAt(0)));
  header.setUint32(VERSION_AT, VERSION, true);
  NAMES.forEach((name, n) => {
    const { buffer, byteOffset, byteLength, length } = tables[name];
    header.setUint32(COUNTS_AT + 4 * n, length, true);
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), starts[n]);
  });
  header.setUint32(CHECKSUM_AT, portableCrc(bytes.subarray(COUNTS_AT)), true);
  return bytes;
}

/** The tables share the memory of `bytes`, which must not change afterwards. */
export function unpackTables(bytes: Uint8Array, crcOf: Crc = portableCrc): { tables: Tables; checksum: number } {
  checkSignature(bytes);
  checkRoadsSize(bytes.length);
  if (bytes.length < HEADER_BYTES) throw new RoadsError('the file is cut short, within its header. Copy it again.');
  const header = new DataView(bytes.buffer, bytes.byteOffset, HEADER_BYTES);
  const version = header.getUint32(VERSION_AT, true);
  if (version !== VERSION) {
    throw new RoadsError(
      `the file is in version ${version} of the roads format, and this release reads version ${VERSION}. ` +
        'Upgrade crossdispatch, or make the file again with `roads build`.',
    );
  }
  const counts = NAMES.map((_, n) => header.getUint32(COUNTS_AT + 4 * n, true));
  const { starts, size } = layOut(counts);
  if (bytes.length < size)
    throw new RoadsError(`the file is cut short: it has ${bytes.length} of its ${size} bytes. Copy it again.`);
  const checksum = crcOf(bytes.subarray(COUNTS_AT));
  if (checksum !== header.getUint32(CHECKSUM_AT, true)) {
    throw new RoadsError('the file is damaged: its checksum is wrong. Make it again with `roads build`.');
  }
  const { buffer, byteOffset } = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  const views = NAMES.map((name, n) => [
    name,
    new TABLES[name](buffer as ArrayBuffer, byteOffset + starts[n]!, counts[n]),
  ]);
  const stored = Object.fromEntries(views) as Omit<Tables, 'streetKind'>;
  const streetCount = stored.streetLength.length;
  const [streetRank, streetKind] = [
    stored.streetRank.subarray(0, streetCount),
    stored.streetRank.subarray(streetCount),
  ];
  return { tables: { ...stored, streetRank, streetKind }, checksum };
}

/** Refuses a file of another kind by its first bytes. */
export function checkSignature(head: Uint8Array): void {
  if (head.length === 0) throw new RoadsError('the file is empty');
  const text = String.fromCharCode(...head.subarray(0, SIGNATURE.length));
  if (SIGNATURE.startsWith(text)) return;
  throw new RoadsError(
    text.includes('OSMHeader')
      ? 'this is an OpenStreetMap extract. Make a roads file from it with `roads build`.'
      : 'this is not a roads file. Make one from an OpenStreetMap extract with `roads build`.',
  );
}

function layOut(counts: readonly number[]): { starts: number[]; size: number } {
  let size = HEADER_BYTES;
  const starts = NAMES.map((name, n) => {
    const start = Math.ceil(size / 8) * 8;
    size = start + counts[n]! * TABLES[name].BYTES_PER_ELEMENT;
    return start;
  });
  return { starts, size };
}
