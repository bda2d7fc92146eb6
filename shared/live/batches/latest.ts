/**
 * A market as its latest batch left it. Positions are only there: a row for each report would cost more than all the
 * rest. A state never changes, so each copy of the Lambda reads it once, and a request costs one read of the head.
 */

import { type Entry, keyOf } from '../../market/entries.ts';
import type { Pace } from '../../market/pace.ts';
import type { Tally } from '../../market/tally.ts';
import type { Deployment } from '../store/deployment.ts';
import { readHead } from '../store/head.ts';
import { readState } from '../store/records.ts';
import type { Store } from '../store/store.ts';

export interface Latest {
  readonly recordKey: string;
  readonly entries: ReadonlyMap<string, Entry>;
  readonly totals: Tally;
  readonly pace?: Pace;
}

/** A large state takes tens of megabytes, so only those of the markets asked for last are kept. */
const MOST_MARKETS = 4;

const caches = new WeakMap<Deployment, Map<string, Latest>>();

export async function readLatest(store: Store, market: string): Promise<Latest> {
  const cache = caches.get(store.deployment) ?? new Map<string, Latest>();
  caches.set(store.deployment, cache);
  const { recordKey } = await readHead(store, market);
  const known = cache.get(market);
  const latest = known?.recordKey === recordKey ? known : await load(store, recordKey);
  cache.delete(market);
  cache.set(market, latest);
  if (cache.size > MOST_MARKETS) cache.delete(cache.keys().next().value!);
  return latest;
}

async function load(store: Store, recordKey: string): Promise<Latest> {
  const { entries, totals, pace } = await readState(store, recordKey);
  return { recordKey, entries: new Map(entries.map((entry) => [keyOf(entry), entry])), totals, pace };
}
