import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const bin = join(import.meta.dirname, '../../cli/bin.ts');

export const crossdispatch = (...args) => spawnSync(process.execPath, [bin, ...args], { encoding: 'utf8' });

/** A folder that is removed after the file's tests. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'crossdispatch-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}
