import type { Deployment } from './deployment.ts';
import type { Store } from './store.ts';
import { keyFor, TTL_ATTRIBUTE, updateItem } from './table.ts';

/**
 * Counts tasks queued since a market's last batch, and returns the new count. SQS's own depth lags by a minute.
 * The count is a hint: a wrong one moves a batch, and the time trigger still comes.
 */
export async function addToDepth(store: Store, market: string, tasks: number): Promise<number> {
  return (await updateItem<{ tasks: number }>(store, keyFor('depth', market), { add: { tasks } }))!.tasks;
}

export async function resetDepth(store: Store, market: string): Promise<void> {
  await updateItem(store, keyFor('depth', market), { set: { tasks: 0 } });
}

/** One counter in one window, as far as this copy of the Lambda knows. */
interface Tally {
  readonly windowEnd: number;
  /** The table's count when we last added to it, and what we have counted since. */
  stored: number;
  unstored: number;
}

const tallies = new WeakMap<Deployment, Map<string, Tally>>();

/**
 * Adds to a partner's counter in the window that ends at `windowEnd`, and returns the window's count so far. A write
 * for each request would cost almost as much as the gateway, so each copy of a Lambda waits until it has `step` to add.
 * The count is never too high, and a step of 1 makes it exact.
 */
export async function countInWindow(
  store: Store,
  counter: string,
  windowEnd: number,
  step: number,
  amount = 1,
): Promise<number> {
  const tally = tallyFor(store.deployment, counter, windowEnd);
  const requests = tally.unstored + amount;
  tally.unstored = requests < step ? requests : 0;
  if (requests < step) return tally.stored + requests;
  const update = { add: { requests }, set: { [TTL_ATTRIBUTE]: windowEnd } };
  const item = await updateItem<{ requests: number }>(store, keyFor('rate', counter, windowEnd), update);
  tally.stored = Math.max(tally.stored, item!.requests);
  return item!.requests;
}

function tallyFor(deployment: Deployment, counter: string, windowEnd: number): Tally {
  const byCounter = tallies.get(deployment) ?? new Map<string, Tally>();
  tallies.set(deployment, byCounter);
  if (byCounter.get(counter)?.windowEnd !== windowEnd) byCounter.set(counter, { windowEnd, stored: 0, unstored: 0 });
  return byCounter.get(counter)!;
}
