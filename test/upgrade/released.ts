import { execFile } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../infra/synthesize.ts';

/** The last release. Whoever makes the next one puts its commit here. */
export const RELEASED = 'bb86495';

export const run = promisify(execFile);

/** Builds the last release in `folder`, with this checkout's dependencies, and returns where it is. */
export async function buildReleased(folder) {
  const [archive, checkout] = [join(folder, 'released.tar'), join(folder, 'released')];
  mkdirSync(checkout);
  await run('git', ['archive', '--output', archive, RELEASED], { cwd: ROOT });
  await run('tar', ['-xf', archive, '-C', checkout]);
  symlinkSync(join(ROOT, 'node_modules'), join(checkout, 'node_modules'));
  await run(process.execPath, ['infra/build.ts'], { cwd: checkout });
  return checkout;
}
