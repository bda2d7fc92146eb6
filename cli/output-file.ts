import { createWriteStream } from 'node:fs';
import { lstat, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { InputError } from '../shared/input-error.ts';

/** Refuses, before any work is done, a path that cannot take the output or that would overwrite an input. */
export async function checkOutput(flag: string, path: string, inputs: readonly (string | undefined)[]): Promise<void> {
  if (path.startsWith('-')) throw new InputError(`${flag} needs a file's name, and got ${path}`);
  if (/\.(parquet|xlsx)$/i.test(path))
    throw new InputError(`${flag}: cannot write ${path} (it would not be in that format)`);
  const folder = await stat(dirname(path)).catch(() => undefined);
  if (!folder?.isDirectory()) throw new InputError(`${flag}: cannot write ${path} (its folder does not exist)`);
  const target = await stat(path).catch(() => undefined);
  if (target?.isDirectory()) throw new InputError(`${flag}: cannot write ${path} (it is a folder)`);
  for (const input of inputs) {
    const file = input === undefined ? undefined : await stat(input).catch(() => undefined);
    if (target?.isFile() && file?.ino === target.ino && file.dev === target.dev) {
      throw new InputError(`${flag}: ${path} is one of the input files`);
    }
  }
}

/** Gzips if the name ends in .gz. The file appears only once it is whole, so an interrupted run leaves no part of one. */
export async function saveOutput(flag: string, path: string, pieces: Iterable<string | Uint8Array>): Promise<void> {
  const existing = await lstat(path).catch(() => undefined);
  // A link or a device such as /dev/stdout has to be written through, not replaced.
  const draft = existing && !existing.isFile() ? path : `${path}.${process.pid}.part`;
  try {
    if (path.endsWith('.gz')) await pipeline(pieces, createGzip(), createWriteStream(draft));
    else await pipeline(pieces, createWriteStream(draft));
    if (draft !== path) await rename(draft, path);
  } catch (error) {
    if (draft !== path) await rm(draft, { force: true }).catch(() => {});
    throw new InputError(`${flag}: cannot write ${path} (${(error as Error).message})`);
  }
}
