/**
 * What the console must find after it has left a market's state. Each firm has lists of its own, to which a batch adds
 * an item, so reading one firm's list touches nothing of another's.
 */

import { DAY } from '../../market/time.ts';
import { chunks } from '../store/chunks.ts';
import type { Store } from '../store/store.ts';
import { queryItems, sortKey, TTL_ATTRIBUTE, updateItem } from '../store/table.ts';
import type { UnservedCause } from './figures.ts';
import type { Phase } from './snapshot.ts';

export interface ReportedFare {
  readonly taskId: string;
  readonly partner: string;
  readonly workerId: string;
  readonly rewardCents: number;
  readonly reportedCents: number;
}

/** These are stored, so a later release must read each of them. */
export interface Rows {
  unserved: [id: string, lat: number, lon: number, cause: UnservedCause];
  /** A `ride` is another firm's task, which one of this firm's workers carried out. */
  ended:
    | [kind: 'task', id: string, phase: Phase]
    | [kind: 'worker', id: string]
    | [kind: 'ride', id: string, ownerId: string, assignmentId: string];
  /** A row without a fare says that there is no longer one to approve. */
  fares: [assignmentId: string, fare?: ReportedFare];
}

/** For how long each list keeps a row, and how many of its newest rows are read. */
const LISTS: Record<keyof Rows, { days: number; most: number }> = {
  unserved: { days: 2, most: 200 },
  ended: { days: 2, most: 5000 },
  fares: { days: 31, most: 1000 },
};
/** With the longest ids, this many still fit in one of DynamoDB's items. */
const ROWS_PER_ITEM = 400;

export interface List<Name extends keyof Rows> {
  readonly name: Name;
  readonly market: string;
  /** A task's `owner`, or a worker's partner. */
  readonly firm: string | undefined;
}

/** What a market's first owner has is stored under the market's name alone. */
export function partitionOf(kind: string, market: string, firm: string | undefined): string {
  return firm === undefined ? `${kind}#${market}` : `${kind}#${market}#${firm}`;
}

/** Adding the rows of a batch again changes nothing. */
export async function addToList<Name extends keyof Rows>(
  store: Store,
  { name, market, firm }: List<Name>,
  time: number,
  rows: readonly Rows[Name][],
): Promise<void> {
  const { days, most } = LISTS[name];
  const writes = chunks(rows.slice(0, most), ROWS_PER_ITEM).map((some, index) =>
    updateItem(
      store,
      { pk: partitionOf(name, market, firm), sk: sortKey(Math.round(time * 1000) - index) },
      { set: { json: JSON.stringify(some), [TTL_ATTRIBUTE]: Math.ceil(time + days * DAY) } },
    ),
  );
  await Promise.all(writes);
}

/** Newest first. */
export async function readList<Name extends keyof Rows>(
  store: Store,
  { name, market, firm }: List<Name>,
): Promise<{ time: number; row: Rows[Name] }[]> {
  const { days, most } = LISTS[name];
  const from = sortKey(Math.max(0, Math.round((store.clock.now() - days * DAY) * 1000)));
  const range = { from, to: sortKey(Number.MAX_SAFE_INTEGER), newestFirst: true, pageSize: most / 5 };
  const found: { time: number; row: Rows[Name] }[] = [];
  for await (const { sk, json } of queryItems<{ sk: string; json: string }>(
    store,
    partitionOf(name, market, firm),
    range,
  )) {
    for (const row of JSON.parse(json)) found.push({ time: Number(sk) / 1000, row });
    if (found.length >= most) break;
  }
  return found.slice(0, most);
}
