/** Tasks for later lie here, in the order in which they open, and no batch sees them until the ticker queues them. */
import type { PostedTask } from '../../market/messages.ts';
import { DAY } from '../../market/time.ts';
import type { Store } from './store.ts';
import { getItem, keyFor, queryItems, sortKey, TTL_ATTRIBUTE, updateItem } from './table.ts';

export interface Shelved {
  /** Where it lies. Places sort as text. */
  readonly place: string;
  readonly task: PostedTask;
}

const partition = (market: string): string => `shelf#${market}`;

/** Sorts before the place of every task that opens at `time` or later. */
export const placeAt = (time: number): string => sortKey(Math.round(time * 1000));

export async function shelve(store: Store, market: string, task: PostedTask): Promise<void> {
  const opensAt = task.opensAt!;
  const expiry = Math.ceil(opensAt + store.deployment.retentionDays * DAY);
  const key = { pk: partition(market), sk: `${placeAt(opensAt)}#${task.id}` };
  await updateItem(store, key, { set: { task: JSON.stringify(task), [TTL_ATTRIBUTE]: expiry } });
}

/** Up to `most` of the tasks that lie after a place and open before a time. */
export async function readShelf(
  store: Store,
  market: string,
  { after, before, most }: { after: string; before: number; most: number },
): Promise<Shelved[]> {
  const found: Shelved[] = [];
  const range = { from: after, to: placeAt(before), pageSize: most + 1 };
  if (range.from > range.to) return found;
  for await (const { sk, task } of queryItems<{ sk: string; task: string }>(store, partition(market), range)) {
    if (sk !== after) found.push({ place: sk, task: JSON.parse(task) });
    if (found.length === most) break;
  }
  return found;
}

/** The place up to which every task has been queued. It may lag, which only queues a task twice. */
export async function readBookmark(store: Store, market: string): Promise<string> {
  return (await getItem<{ place: string }>(store, keyFor('bookmark', market)))?.place ?? placeAt(0);
}

export async function moveBookmark(store: Store, market: string, place: string): Promise<void> {
  await updateItem(store, keyFor('bookmark', market), { set: { place } });
}
