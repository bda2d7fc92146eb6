/**
 * The states that this copy of the assignment Lambda last committed, so that it need not read back what it wrote.
 *
 * A record key names one attempt at one batch, and what is stored under it never changes. So a kept state is current
 * exactly when the head still has its key. `step` leaves the state that it is given as it was, so a batch that fails
 * changes nothing here.
 */
import type { MarketState } from '../../market/step.ts';
import type { Deployment } from '../store/deployment.ts';
import type { Head } from '../store/head.ts';
import { readState } from '../store/records.ts';
import type { Store } from '../store/store.ts';

/** All markets share the Lambda's memory. Past this many entries in all, only the latest state is kept. */
export const MOST_WARM_ENTRIES = 150_000;

/** By market, with the one that committed longest ago first. */
type WarmStates = Map<string, { readonly recordKey: string; readonly state: MarketState }>;

const copies = new WeakMap<Deployment, WarmStates>();

function warmStatesOf({ deployment }: Store): WarmStates {
  return copies.get(deployment) ?? copies.set(deployment, new Map()).get(deployment)!;
}

/** The state that the head's batch left. */
export function stateAtHead(store: Store, market: string, head: Pick<Head, 'recordKey'>): Promise<MarketState> {
  const states = warmStatesOf(store);
  const warm = states.get(market);
  if (warm?.recordKey === head.recordKey) return Promise.resolve(warm.state);
  states.delete(market);
  return readState(store, head.recordKey);
}

/** Call it only once the batch is committed. */
export function keepWarm(store: Store, market: string, recordKey: string, { entries, ...rest }: MarketState): void {
  const states = warmStatesOf(store);
  states.delete(market);
  // What an algorithm remembers goes through JSON, so that the next batch sees it just as an audit will.
  states.set(market, { recordKey, state: { ...JSON.parse(JSON.stringify(rest)), entries } });

  let held = [...states.values()].reduce((sum, { state }) => sum + state.entries.length, 0);
  for (const [name, { state }] of states) {
    if (held <= MOST_WARM_ENTRIES || name === market) return;
    states.delete(name);
    held -= state.entries.length;
  }
}
