/** The outer layer of a PBF file, which is a row of compressed blocks: https://wiki.openstreetmap.org/wiki/PBF_Format */

import { inflateSync } from 'node:zlib';
import { PbfReader } from 'pbf';
import { RoadsError } from '../../../engine/roads/file.ts';

/** The format's own limits, in bytes. */
const MOST_HEADER = 64 * 1024;
const MOST_BLOCK = 32 * 1024 * 1024;

export interface Block {
  /** `OSMHeader` or `OSMData`. */
  readonly type: string;
  readonly content: Uint8Array;
}

/** Each block comes as the length of its header, the header, and a blob of the length that the header gives. */
export async function* blocksIn(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Block> {
  let waiting = Buffer.alloc(0);
  for await (const chunk of chunks) {
    waiting = Buffer.concat([waiting, chunk]);
    while (waiting.length >= 4) {
      const start = 4 + waiting.readUInt32BE(0);
      if (start > MOST_HEADER) throw damaged('a header is too long');
      if (waiting.length < start) break;
      const { type, size } = decoded(() => headerOf(waiting.subarray(4, start)));
      if (size > MOST_BLOCK) throw damaged('a block is too long');
      if (waiting.length < start + size) break;
      yield { type, content: decoded(() => contentOf(waiting.subarray(start, start + size))) };
      waiting = waiting.subarray(start + size);
    }
  }
  if (waiting.length > 0) throw new RoadsError('the file is cut short. Download it again.');
}

/** Runs a decoder, and takes any failure of it as damage to the file. */
export function decoded<Result>(decode: () => Result): Result {
  try {
    return decode();
  } catch (error) {
    throw error instanceof RoadsError ? error : damaged((error as Error).message);
  }
}

const damaged = (cause: string): RoadsError => new RoadsError(`the file is damaged (${cause}). Download it again.`);

function headerOf(bytes: Uint8Array): { type: string; size: number } {
  const header = { type: '', size: 0 };
  new PbfReader(bytes).readFields((field, _, pbf) => {
    if (field === 1) header.type = pbf.readString();
    else if (field === 3) header.size = pbf.readVarint();
  }, null);
  if (header.type !== 'OSMHeader' && header.type !== 'OSMData') throw damaged('a block is of no known type');
  return header;
}

function contentOf(blob: Uint8Array): Uint8Array {
  const pbf = new PbfReader(blob);
  for (let field = pbf.nextField(); field; field = pbf.nextField()) {
    if (field === 1) return pbf.readBytes();
    if (field === 3) return inflateSync(pbf.readBytes(), { maxOutputLength: MOST_BLOCK });
  }
  throw new RoadsError('its blocks are not compressed with zlib. Rewrite it with `osmium cat IN -o CITY.osm.pbf`.');
}
