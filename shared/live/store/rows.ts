import { BatchGetCommand } from '@aws-sdk/lib-dynamodb';
import pMap from 'p-map';
import { type Entry, keyOf, taskKey } from '../../market/entries.ts';
import type { PostedTask } from '../../market/messages.ts';
import { DAY } from '../../market/time.ts';
import { chunks } from './chunks.ts';
import { checkVersion } from './format.ts';
import { sendUntilDone } from './partial-failure.ts';
import type { Store } from './store.ts';
import { getItem, type Key, keyFor, PARALLEL_CALLS, TTL_ATTRIBUTE, updateItem } from './table.ts';

/** The lasting copy of one task, worker or assignment. */
export interface Row<Saved extends Entry = Entry> {
  /** A task as it was first posted. Ingest writes it, before the market has seen the task. */
  readonly posted?: PostedTask;
  /** The entry as the market last saved it. */
  readonly entry?: Saved;
}

interface RowItem extends Key {
  readonly posted?: string;
  readonly entry?: string;
}

/** A worker's reputation outlives a long break. */
const WORKER_RETENTION_DAYS = 400;

const rowKey = (market: string, key: string): Key => keyFor('entry', market, key);
const expiryIn = ({ clock }: Store, days: number): number => Math.ceil(clock.now() + days * DAY);

function toRow<Saved extends Entry>({ posted, entry }: RowItem): Row<Saved> {
  return { posted: posted && JSON.parse(posted), entry: entry && JSON.parse(entry) };
}

export async function readRow<Saved extends Entry>(store: Store, market: string, key: string): Promise<Row<Saved>> {
  const item = await getItem<RowItem>(store, rowKey(market, key));
  return item ? toRow(item) : {};
}

/** The rows that exist, in the order of `keys`, which must be distinct. */
export async function readRows(store: Store, market: string, keys: readonly string[]): Promise<Row[]> {
  const table = store.deployment.marketsTable;
  const wanted = keys.map((key) => rowKey(market, key));
  const found = new Map<string, Row>();
  const read = async (Keys: readonly Key[]): Promise<Key[]> => {
    const RequestItems = { [table]: { Keys: [...Keys], ConsistentRead: true } };
    const { Responses, UnprocessedKeys } = await store.dynamo.send(new BatchGetCommand({ RequestItems }));
    for (const item of (Responses?.[table] ?? []) as RowItem[]) found.set(item.pk, toRow(checkVersion(item, item.pk)));
    return (UnprocessedKeys?.[table]?.Keys ?? []) as Key[];
  };
  await pMap(chunks(wanted, 100), (chunk) => sendUntilDone(store.clock, 'BatchGetItem', chunk, read), {
    concurrency: 8,
  });
  return wanted.flatMap(({ pk }) => found.get(pk) ?? []);
}

/** Stores a task unless its id is taken. Either way, the row that comes back holds the task that has the id. */
export async function claimTask(store: Store, market: string, task: PostedTask): Promise<Row> {
  const setOnce = {
    posted: JSON.stringify(task),
    [TTL_ATTRIBUTE]: expiryIn(store, store.deployment.retentionDays),
  };
  return toRow((await updateItem<RowItem>(store, rowKey(market, taskKey(task.id)), { setOnce }))!);
}

/** Batches may be saved in any order, and more than once: a row only ever moves forward. */
export async function saveEntries(store: Store, market: string, entries: readonly Entry[]): Promise<void> {
  const save = (entry: Entry): Promise<unknown> => {
    const days = entry.kind === 'worker' ? WORKER_RETENTION_DAYS : store.deployment.retentionDays;
    return updateItem(store, rowKey(market, keyOf(entry)), {
      set: { entry: JSON.stringify(entry), savedIn: entry.savedIn, [TTL_ATTRIBUTE]: expiryIn(store, days) },
      condition: 'attribute_not_exists(#savedIn) OR #savedIn < :savedIn',
      values: { savedIn: entry.savedIn },
    });
  };
  // Tasks go last, so that a task's row never names an assignment that has none.
  for (const tasks of [false, true]) {
    const group = entries.filter(({ kind }) => (kind === 'task') === tasks);
    await pMap(group, save, { concurrency: PARALLEL_CALLS });
  }
}
