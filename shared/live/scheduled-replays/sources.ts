import type { ByteSource } from '../../study/trips/1-bytes/byte-source.ts';
import type { TripFiles } from '../../study/trips/reading.ts';
import { getRange, type StoredFile } from '../store/replay-bucket.ts';
import type { Store } from '../store/store.ts';

/** A download that is left open while rows are parsed would time out, so a file comes in ranges of this size. */
const RANGE_BYTES = 8 * 1024 * 1024;
const PIECE_BYTES = 256 * 1024;

/**
 * Runs `use` on a replay's stored files. If S3 fails meanwhile, that error is thrown, whatever a reader made of
 * it: a dropped connection is to be tried again, and not reported as a truncated file.
 */
export async function withFiles<Result>(
  store: Store,
  { inner, outer, zones }: { inner: StoredFile; outer?: StoredFile; zones?: StoredFile },
  use: (files: TripFiles) => Promise<Result>,
): Promise<Result> {
  let failure: unknown;
  function open(file: StoredFile): ByteSource {
    const { key, size } = file;
    async function read(start: number, end: number): Promise<Uint8Array> {
      if (Math.min(end, size) <= start) return new Uint8Array();
      try {
        return await getRange(store, file, start, Math.min(end, size));
      } catch (error) {
        failure = error;
        throw error;
      }
    }
    async function* stream(): AsyncGenerator<Uint8Array> {
      for (let start = 0; start < size; start += RANGE_BYTES) {
        const bytes = await read(start, start + RANGE_BYTES);
        for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES);
      }
    }
    return { name: key.slice(key.lastIndexOf('/') + 1), size, read, stream };
  }
  try {
    return await use({ inner: open(inner), outer: outer && open(outer), zones: zones && open(zones) });
  } catch (error) {
    throw failure ?? error;
  }
}
