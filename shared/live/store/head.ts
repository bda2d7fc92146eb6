/**
 * A market's head item: the one place where a batch becomes real.
 *
 *     A ── lease ── drain ── step ── write record ──────── (paused) ───────────────── commit 8: refused
 *     B                     (A's lease runs out) ── lease ── drain ── step ── commit 8
 *
 * The lease only keeps two writers from doing the same work. Safety comes from the commit's condition: a batch is
 * accepted only on top of the one it was computed from, whoever holds the lease.
 */
import type { Arm } from '../../engine/algorithms/ucb/arm.ts';
import type { Store } from './store.ts';
import { getItem, type Key, keyFor, updateItem } from './table.ts';

export const LEASE_SECONDS = 15;

/** What a commit writes. */
export interface Commit {
  readonly sequence: number;
  readonly recordKey: string;
  readonly closedAt: number;
  /** Until then, a tick that finds no message has nothing to do. */
  readonly restsUntil: number;
  readonly arms?: readonly Arm[];
  /** The partners who may add no worker, with commas between. Each has a roster beside the record. */
  readonly fullPartners: string;
  /** Whether the first owner may add no task, and the other owners who may not, with commas between. */
  readonly hasAllTasks: boolean;
  readonly fullOwners: string;
}

/** How far the work that follows a commit has got. It may lag behind the truth, and never runs ahead of it. */
export interface Progress {
  /** Batches up to this one are in the index. */
  readonly published: number;
  /** The results of batches up to this one are all written, and `settledAt` is when it closed. */
  readonly settled: number;
  readonly settledAt: number;
  /** When overdue batches were last announced again. */
  readonly remindedAt: number;
  /** Ticks due up to this time have been served. */
  readonly servedUntil: number;
  /** Until then, messages that a failed batch took may be out of sight. */
  readonly hiddenUntil: number;
}

export interface Head extends Commit, Progress {
  readonly leasedAt: number;
  readonly leasedUntil: number;
}

const NEW_MARKET: Head = {
  sequence: 0,
  recordKey: '',
  closedAt: 0,
  restsUntil: 0,
  fullPartners: '',
  hasAllTasks: false,
  fullOwners: '',
  published: 0,
  settled: 0,
  settledAt: 0,
  remindedAt: 0,
  servedUntil: 0,
  hiddenUntil: 0,
  leasedAt: 0,
  leasedUntil: 0,
};

type HeadItem = Omit<Partial<Head>, 'arms'> & { arms?: string };

const headKey = (market: string): Key => keyFor('head', market);
const toHead = ({ arms, ...item }: HeadItem = {}): Head => ({ ...NEW_MARKET, ...item, arms: arms && JSON.parse(arms) });

export async function readHead(store: Store, market: string): Promise<Head> {
  return toHead(await getItem<HeadItem>(store, headKey(market)));
}

/** Takes the lease to serve a tick, unless it is taken or the tick has been served. */
export async function takeLease(store: Store, market: string, owner: string, due: number): Promise<Head | undefined> {
  const now = store.clock.now();
  const leaseIsFree = 'attribute_not_exists(#leasedUntil) OR #leasedUntil < :now';
  const takenByOurOwnRetry = '#leaseOwner = :owner';
  const tickIsUnserved = 'attribute_not_exists(#servedUntil) OR #servedUntil < :due';
  const item = await updateItem<HeadItem>(store, headKey(market), {
    set: { leaseOwner: owner, leasedAt: now, leasedUntil: now + LEASE_SECONDS },
    condition: `(${leaseIsFree} OR ${takenByOurOwnRetry}) AND (${tickIsUnserved})`,
    values: { now, owner, due },
  });
  return item && toHead(item);
}

/** Gives the lease up and notes the progress made under it. A writer who has lost the lease changes nothing. */
export async function releaseLease(store: Store, market: string, owner: string, progress: Progress): Promise<void> {
  await updateItem(store, headKey(market), {
    set: { leasedUntil: 0, ...progressIn(progress) },
    condition: '#leaseOwner = :owner',
    values: { owner },
  });
}

/** Releases the lease and takes it for the next batch in one write. Nothing, if the writer has lost it. */
export async function passLease(
  store: Store,
  market: string,
  { from, to }: { readonly from: string; readonly to: string },
  progress: Progress,
): Promise<Head | undefined> {
  const now = store.clock.now();
  const passedByOurOwnRetry = '#leaseOwner = :to';
  const item = await updateItem<HeadItem>(store, headKey(market), {
    set: { leaseOwner: to, leasedAt: now, leasedUntil: now + LEASE_SECONDS, ...progressIn(progress) },
    condition: `#leaseOwner = :from OR ${passedByOurOwnRetry}`,
    values: { from, to },
  });
  return item && toHead(item);
}

function progressIn({ published, settled, settledAt, remindedAt, servedUntil, hiddenUntil }: Progress): Progress {
  return { published, settled, settledAt, remindedAt, servedUntil, hiddenUntil };
}

/** Makes a batch real. False means that it may not be, so its messages must stay in the queue. */
export async function commit(store: Store, market: string, batch: Commit): Promise<boolean> {
  const isFirstBatch = 'attribute_not_exists(#sequence)';
  const followsTheHead = '#sequence = :previous';
  const update = {
    set: { ...batch, arms: batch.arms && JSON.stringify(batch.arms) },
    ...(batch.sequence === 1
      ? { condition: isFirstBatch }
      : { condition: followsTheHead, values: { previous: batch.sequence - 1 } }),
  };
  try {
    if (await updateItem(store, headKey(market), update)) return true;
  } catch (error) {
    store.log.warn('The commit failed, or its answer was lost', { market, sequence: batch.sequence, error });
  }
  // Even a refusal is ambiguous: the SDK may have retried a write that had gone through. Record keys are unique.
  return (await readHead(store, market)).recordKey === batch.recordKey;
}
