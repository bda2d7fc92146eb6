import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../../../input-error.ts';

/** A file, wherever it is kept. A reader may stream it more than once. */
export interface ByteSource {
  /** What messages call it. */
  readonly name: string;
  /** In bytes. 0 for a pipe, whose size nobody knows. */
  readonly size: number;
  stream(): AsyncIterable<Uint8Array>;
  /** The bytes from `start` up to, but not including, `end`. */
  read(start: number, end: number): Promise<Uint8Array>;
}

export async function fileSource(path: string): Promise<ByteSource> {
  const file = await stat(path).catch((error) => {
    throw cannotOpen(path, error);
  });
  if (file.isDirectory()) throw new InputError(`${path}: this is a folder, not a file.`);
  let streamed = false;

  async function* bytes(range: { start?: number; end?: number }): AsyncGenerator<Uint8Array> {
    if (streamed && !file.isFile()) {
      throw new InputError(`${path}: this input has to be read twice, which a pipe cannot do. Save it to a file.`);
    }
    streamed = true;
    try {
      yield* createReadStream(path, { highWaterMark: 256 * 1024, ...range });
    } catch (error) {
      throw cannotOpen(path, error as NodeJS.ErrnoException);
    }
  }

  return {
    name: path,
    size: file.isFile() ? file.size : 0,
    stream: () => bytes({}),
    read: async (start, end) => (end > start ? buffer(bytes({ start, end: end - 1 })) : new Uint8Array()),
  };
}

function cannotOpen(path: string, { code, message }: NodeJS.ErrnoException): InputError {
  const cause = code === 'ENOENT' ? 'no such file' : code === 'EACCES' ? 'no permission to read it' : message;
  return new InputError(`${path}: ${cause}`);
}
