import type { Clock } from './clock.ts';

const ATTEMPTS = 6;

/**
 * AWS's batch calls fail in part with HTTP 200, which the SDK does not retry. `send` returns the items that did not
 * go through; they are sent again, with back-off, until none is left.
 */
export async function sendUntilDone<Item>(
  clock: Clock,
  action: string,
  items: readonly Item[],
  send: (items: readonly Item[]) => Promise<readonly Item[]>,
): Promise<void> {
  let left = await send(items);
  for (let attempt = 1; left.length > 0; attempt++) {
    if (attempt === ATTEMPTS)
      throw new Error(`${action} left ${left.length} entries undone after ${ATTEMPTS} attempts`);
    await clock.sleep(0.025 * 2 ** attempt);
    left = await send(left);
  }
}
