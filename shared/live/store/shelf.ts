/**
 * Tasks for later lie here, in the order in which they open, and no batch sees them until the ticker queues them.
 * A DynamoDB partition takes 1,000 writes a second, and a partner may post 10,000 tasks, so a market's shelf is spread
 * over several partitions, which a reader merges.
 */
import { crc32 } from 'node:zlib';
import { scopedId } from '../../market/entries.ts';
import type { PostedTask } from '../../market/messages.ts';
import { DAY } from '../../market/time.ts';
import { merge } from './merge.ts';
import type { Store } from './store.ts';
import { getItem, keyFor, queryItems, sortKey, TTL_ATTRIBUTE, updateItem } from './table.ts';
import { writableVersion } from './upgrade.ts';

export interface Shelved {
  /** Where it lies. Places sort as text. */
  readonly place: string;
  readonly task: PostedTask;
}

interface ShelfItem {
  readonly sk: string;
  readonly task: string;
}

/** It may be raised only together with the format's version, and never lowered. */
const PARTITIONS = 16;
const SPREAD_SINCE_VERSION = 3;
/** One owner's tasks may lie far apart among the others'. */
const SIFTED_AT_ONCE = 200;

const partition = (market: string, index: number): string => `shelf#${market}#${index}`;
/** Earlier versions kept the whole shelf here, and their ticker looks nowhere else. */
const unspread = (market: string): string => `shelf#${market}`;

/** Sorts before the place of every task that opens at `time` or later. */
export const placeAt = (time: number): string => sortKey(Math.round(time * 1000));

/** DynamoDB orders keys by their UTF-8 bytes, which for some characters is not JavaScript's order. */
const comesBefore = (a: ShelfItem, b: ShelfItem): boolean => Buffer.compare(Buffer.from(a.sk), Buffer.from(b.sk)) < 0;

export async function shelve(store: Store, market: string, task: PostedTask): Promise<void> {
  const opensAt = task.opensAt!;
  const expiry = Math.ceil(opensAt + store.deployment.retentionDays * DAY);
  const sk = `${placeAt(opensAt)}#${scopedId(task)}`;
  const isSpread = (await writableVersion(store)) >= SPREAD_SINCE_VERSION;
  const pk = isSpread ? partition(market, crc32(sk) % PARTITIONS) : unspread(market);
  await updateItem(store, { pk, sk }, { set: { task: JSON.stringify(task), [TTL_ATTRIBUTE]: expiry } });
}

/** Up to `most` of the tasks that lie after a place and open before a time, or of those that `only` lets through. */
export async function readShelf(
  store: Store,
  market: string,
  { after, before, most, only }: { after: string; before: number; most: number; only?: (task: PostedTask) => boolean },
): Promise<Shelved[]> {
  const found: Shelved[] = [];
  // Twice a partition's even share, so that one page of each is nearly always enough.
  const pageSize = Math.max(2 * Math.ceil(most / PARTITIONS) + 1, only ? SIFTED_AT_ONCE : 0);
  const range = { from: after, to: placeAt(before), pageSize };
  if (range.from > range.to) return found;
  const keys = [unspread(market), ...Array.from({ length: PARTITIONS }, (_, index) => partition(market, index))];
  for await (const { sk, task } of merge(
    keys.map((pk) => queryItems<ShelfItem>(store, pk, range)),
    comesBefore,
  )) {
    const shelved = { place: sk, task: JSON.parse(task) };
    // A task that was posted both before and after an upgrade lies in two partitions.
    if (sk !== (found.at(-1)?.place ?? after) && (only?.(shelved.task) ?? true)) found.push(shelved);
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
