import { partiesTo } from '../../market/audience.ts';
import type { BatchSummary } from '../../market/step.ts';
import type { Cause } from '../../market/time.ts';
import { DAY } from '../../market/time.ts';
import type { BatchRecord } from './records.ts';
import type { Store } from './store.ts';
import { getItem, type Key, queryItems, type Range, sortKey, TTL_ATTRIBUTE, updateItem } from './table.ts';

/** A committed batch, as the index lists it. Of the records in S3, only those listed here or in the head are real. */
export interface IndexedBatch {
  readonly sequence: number;
  readonly recordKey: string;
  readonly closedAt: number;
  readonly cause: Cause;
  readonly summary: BatchSummary;
  readonly eventCount: number;
  /** The partners whom its events name, so that the feed opens only the records it needs. */
  readonly subjects: readonly string[];
  /** Its rows and statement lines are written, and its webhooks are queued. */
  readonly settled: boolean;
  /** Of a batch whose results are in several parts, those that are known to be written. */
  readonly partsDone: ReadonlySet<number>;
}

/** Earlier releases noted their progress in `rowsSaved` or `rowsDone`. What they left unsettled is simply done again. */
interface BatchItem {
  readonly batch: string;
  readonly settled?: boolean;
  readonly [part: `part${number}`]: true;
}

const partition = (market: string): string => `batch#${market}`;
const batchKey = (market: string, sequence: number): Key => ({ pk: partition(market), sk: sortKey(sequence) });

function toBatch({ batch, settled = false, ...others }: BatchItem): IndexedBatch {
  const parts = Object.keys(others).flatMap((name) => /^part(\d+)$/.exec(name)?.[1] ?? []);
  return { ...JSON.parse(batch), settled, partsDone: new Set(parts.map(Number)) };
}

export async function indexBatch(store: Store, recordKey: string, record: BatchRecord): Promise<void> {
  const { input, output, cause } = record;
  const batch: Omit<IndexedBatch, 'settled' | 'partsDone'> = {
    sequence: input.sequence,
    recordKey,
    closedAt: input.now,
    cause,
    summary: output.summary,
    eventCount: output.events.length,
    subjects: [...new Set(output.events.flatMap(partiesTo))],
  };
  await updateItem(store, batchKey(input.market.name, input.sequence), { set: { batch: JSON.stringify(batch) } });
}

/** Returns all the parts that are now done. */
export async function notePartDone(
  store: Store,
  market: string,
  sequence: number,
  part: number,
): Promise<ReadonlySet<number>> {
  const item = await updateItem<BatchItem>(store, batchKey(market, sequence), { set: { [`part${part}`]: true } });
  return toBatch(item!).partsDone;
}

/** Only a settled batch expires, so the index never forgets work that is still to do. */
export async function markSettled(store: Store, market: string, batch: IndexedBatch): Promise<void> {
  const expiry = Math.ceil(batch.closedAt + store.deployment.retentionDays * DAY);
  await updateItem(store, batchKey(market, batch.sequence), { set: { settled: true, [TTL_ATTRIBUTE]: expiry } });
}

export async function findBatch(store: Store, market: string, sequence: number): Promise<IndexedBatch | undefined> {
  const item = await getItem<BatchItem>(store, batchKey(market, sequence));
  return item && toBatch(item);
}

/** The batches from the sequence number `first` on. */
export async function* listBatches(
  store: Store,
  market: string,
  first: number,
  order: Pick<Range, 'newestFirst' | 'pageSize'> = {},
): AsyncGenerator<IndexedBatch> {
  const range = { from: sortKey(first), to: sortKey(Number.MAX_SAFE_INTEGER), ...order };
  for await (const item of queryItems<BatchItem>(store, partition(market), range)) yield toBatch(item);
}

/** The first batch whose events are not yet in the feed. */
export async function firstUnsettled(store: Store, market: string, settled: number): Promise<number> {
  let next = settled + 1;
  for await (const batch of listBatches(store, market, next, { pageSize: 20 })) {
    if (!batch.settled || batch.sequence !== next) break;
    next++;
  }
  return next;
}

/** The first batch in retention, or else the next to come. It halves the index, where days of expired ones may lie. */
export async function firstRetained(store: Store, market: string): Promise<number> {
  const newest = await listBatches(store, market, 1, { newestFirst: true, pageSize: 1 }).next();
  let [low, high] = [1, newest.done ? 1 : newest.value.sequence + 1];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const batch = await findBatch(store, market, middle);
    if (batch && isRetained(store, batch)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** DynamoDB deletes days late, so a listed batch may be past retention, and its record gone. */
export function isRetained({ clock, deployment }: Store, { closedAt }: Pick<IndexedBatch, 'closedAt'>): boolean {
  return closedAt + deployment.retentionDays * DAY > clock.now();
}
