import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../../input-error.ts';

type Chunks = AsyncIterable<Uint8Array>;

/** A stream whose beginning has been looked at. */
export interface Peeked {
  readonly head: Buffer;
  /** All of the stream, `head` included. */
  readonly chunks: Chunks;
  /** Releases the stream, however much of it was read. */
  close(): Promise<void>;
}

/** Reads at least `size` bytes ahead, or all there are. */
export async function peek(stream: Chunks, size: number): Promise<Peeked> {
  const iterator = stream[Symbol.asyncIterator]();
  const first: Uint8Array[] = [];
  for (let length = 0; length < size; ) {
    const { done, value } = await iterator.next();
    if (done) break;
    first.push(value);
    length += value.length;
  }
  const head = Buffer.concat(first);
  async function* chunks(): Chunks {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, chunks: chunks(), close: async () => void (await iterator.return?.()) };
}

export function startsWith(bytes: Buffer, signature: string): boolean {
  return bytes.toString('latin1', 0, signature.length) === signature;
}

const OTHER_FORMATS = [
  ['PK\x03\x04', 'a zip archive or an Excel workbook. Unzip it, or save it as CSV'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook. Save it as CSV'],
  ['PAR1', 'a Parquet file inside a gzip file. Unpack it with gunzip'],
  ['\x28\xb5\x2f\xfd', 'compressed with zstd. Unpack it, or use gzip'],
  ['\xfd7zXZ', 'compressed with xz. Unpack it, or use gzip'],
  ['BZh9', 'compressed with bzip2. Unpack it, or use gzip'],
  ['\xff\xfe\0\0', 'UTF-32 text. Save it as UTF-8'],
  ['\0\0\xfe\xff', 'UTF-32 text. Save it as UTF-8'],
  ['version https://git-lfs', 'a Git LFS pointer, not the data. Run git lfs pull'],
] as const;

/**
 * A text file's content, unzipped and with no byte-order mark. It is UTF-8, unless the file is in a legacy code page
 * and `encoding` does not name it.
 */
export async function* unpackText(name: string, file: Peeked, encoding: string | undefined): Chunks {
  const text = startsWith(file.head, '\x1f\x8b') ? await peek(gunzip(name, file.chunks), 32) : file;
  try {
    const other = OTHER_FORMATS.find(([signature]) => startsWith(text.head, signature));
    if (other) throw new InputError(`${name}: this is ${other[1]}.`);
    const hasMark = startsWith(text.head, '\xef\xbb\xbf');
    const label = hasMark ? undefined : (utf16Of(text.head) ?? encoding);
    if (label) {
      const decoder = new TextDecoder(label);
      for await (const chunk of text.chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
      yield Buffer.from(decoder.decode());
    } else {
      let skip = hasMark ? 3 : 0;
      for await (const chunk of text.chunks) {
        yield chunk.subarray(skip);
        skip = 0;
      }
    }
  } finally {
    await text.close();
  }
}

/** Without a byte-order mark, UTF-16 shows in the zero byte beside each Latin letter. */
function utf16Of(head: Buffer): string | undefined {
  if (startsWith(head, '\xff\xfe') || (head[0] && head[1] === 0 && head[3] === 0)) return 'utf-16le';
  if (startsWith(head, '\xfe\xff') || (head[1] && head[0] === 0 && head[2] === 0)) return 'utf-16be';
  return undefined;
}

async function* gunzip(name: string, chunks: Chunks): Chunks {
  try {
    // A failure on either side of the pipeline surfaces in the iteration.
    yield* pipeline(chunks, createGunzip({ chunkSize: 256 * 1024 }), () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    const fault = code === 'Z_BUF_ERROR' ? 'truncated' : 'damaged';
    throw new InputError(`${name}: the gzip file is ${fault} (${message}). Download or copy it again.`);
  }
}
