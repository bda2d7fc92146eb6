import { BatchGetCommand } from '@aws-sdk/lib-dynamodb';
import pMap from 'p-map';
import { adjustmentKey, type Entry, keyOf, type TaskEntry, taskKey } from '../../market/entries.ts';
import type { PostedAdjustment, PostedTask } from '../../market/messages.ts';
import { DAY } from '../../market/time.ts';
import { chunks } from './chunks.ts';
import { checkVersion } from './format.ts';
import { sendUntilDone } from './partial-failure.ts';
import type { Store } from './store.ts';
import { getItem, type Key, keyFor, PARALLEL_CALLS, TTL_ATTRIBUTE, updateItem } from './table.ts';

/** Personal data, which is stored here and nowhere else. */
export type Details = Record<string, unknown>;

/** The lasting copy of one entry. */
export interface Row<Saved extends Entry = Entry> {
  /** A task as it was first posted. Ingest writes it, before the market has seen the task. */
  readonly posted?: PostedTask;
  /** The entry as the market last saved it. */
  readonly entry?: Saved;
  /** A task's details, or those of an assignment's worker. They go when the row does. */
  readonly details?: Details;
  /** A task's details before any edit, by which a repeat of its post is known. */
  readonly postedDetails?: Details;
  /** Its retention has ended. DynamoDB deletes a row some days after that. */
  readonly isExpired?: boolean;
}

interface RowItem extends Key {
  readonly posted?: string;
  readonly entry?: string;
  readonly details?: string;
  /** It stands in for `details`. It is `null` once an edit has taken them away. */
  readonly editedDetails?: string;
  readonly adjustment?: string;
  readonly [TTL_ATTRIBUTE]: number;
}

/** A worker's reputation outlives a long break, and an adjustment's id the assignment, whose row each one renews. */
function daysToKeep({ deployment: { retentionDays } }: Store, kind: Entry['kind']): number {
  if (kind === 'worker') return 400;
  return kind === 'adjustment' ? 400 + retentionDays : retentionDays;
}

const rowKey = (market: string, key: string): Key => keyFor('entry', market, key);
const expiryIn = ({ clock }: Store, days: number): number => Math.ceil(clock.now() + days * DAY);

function toRow<Saved extends Entry>({ clock }: Store, item: RowItem): Row<Saved> {
  const parse = (text?: string): never => (text && JSON.parse(text)) as never;
  const isExpired = item[TTL_ATTRIBUTE] <= clock.now();
  const [postedDetails, details] = isExpired ? [] : [item.details, item.editedDetails ?? item.details].map(parse);
  return {
    posted: parse(item.posted),
    entry: parse(item.entry),
    details: details ?? undefined,
    postedDetails,
    isExpired,
  };
}

export async function readRow<Saved extends Entry>(store: Store, market: string, key: string): Promise<Row<Saved>> {
  const item = await getItem<RowItem>(store, rowKey(market, key));
  return item ? toRow(store, item) : {};
}

/** The rows that exist, in the order of `keys`, which must be distinct. */
export async function readRows(store: Store, market: string, keys: readonly string[]): Promise<Row[]> {
  const table = store.deployment.marketsTable;
  const wanted = keys.map((key) => rowKey(market, key));
  const found = new Map<string, Row>();
  const read = async (Keys: readonly Key[]): Promise<Key[]> => {
    const RequestItems = { [table]: { Keys: [...Keys], ConsistentRead: true } };
    const { Responses, UnprocessedKeys } = await store.dynamo.send(new BatchGetCommand({ RequestItems }));
    for (const item of (Responses?.[table] ?? []) as RowItem[])
      found.set(item.pk, toRow(store, checkVersion(item, item.pk)));
    return (UnprocessedKeys?.[table]?.Keys ?? []) as Key[];
  };
  await pMap(chunks(wanted, 100), (chunk) => sendUntilDone(store.clock, 'BatchGetItem', chunk, read), {
    concurrency: 8,
  });
  return wanted.flatMap(({ pk }) => found.get(pk) ?? []);
}

/** Stores a task unless its id is taken. Either way, the row that comes back holds the task that has the id. */
export async function claimTask(
  store: Store,
  market: string,
  task: PostedTask,
  details?: Details,
): Promise<Row<TaskEntry>> {
  const key = taskKey(task.id, task.owner);
  const daysAhead = ((task.opensAt ?? task.time) - task.time) / DAY;
  const setOnce = {
    posted: JSON.stringify(task),
    [TTL_ATTRIBUTE]: expiryIn(store, daysAhead + store.deployment.retentionDays),
  };
  // Details must not be added to a task that came first without any.
  const withDetails = details && {
    setOnce: { ...setOnce, details: JSON.stringify(details) },
    condition: 'attribute_not_exists(#posted)',
  };
  const item = await updateItem<RowItem>(store, rowKey(market, key), withDetails ?? { setOnce });
  return item ? toRow(store, item) : readRow(store, market, key);
}

/** Stores an adjustment unless its id is taken. Returns the one that has the id, and whether a batch has booked it. */
export async function claimAdjustment(
  store: Store,
  market: string,
  assignmentId: string,
  adjustment: PostedAdjustment,
): Promise<{ first: PostedAdjustment; isBooked: boolean }> {
  const setOnce = {
    adjustment: JSON.stringify(adjustment),
    [TTL_ATTRIBUTE]: expiryIn(store, daysToKeep(store, 'adjustment')),
  };
  const item = (await updateItem<RowItem>(store, rowKey(market, adjustmentKey(assignmentId, adjustment.id)), {
    setOnce,
  }))!;
  return { first: JSON.parse(item.adjustment!), isBooked: item.entry !== undefined };
}

export async function saveDetails(store: Store, market: string, key: string, details: Details): Promise<void> {
  await updateItem(store, rowKey(market, key), {
    set: { details: JSON.stringify(details) },
    condition: 'attribute_exists(#entry)',
  });
}

/** Of two edits, the one with the later stamp stays, whichever is written first. */
export async function editDetails(
  store: Store,
  market: string,
  key: string,
  details: Details | null,
  at: number,
): Promise<void> {
  const taskExists = 'attribute_exists(#posted)';
  const isNewest = 'attribute_not_exists(#detailsAt) OR #detailsAt < :at';
  await updateItem(store, rowKey(market, key), {
    set: { editedDetails: JSON.stringify(details), detailsAt: at },
    condition: `${taskExists} AND (${isNewest})`,
    values: { at },
  });
}

/** Batches may be saved in any order, and more than once: a row only ever moves forward. */
export async function saveEntries(store: Store, market: string, entries: readonly Entry[]): Promise<void> {
  const save = (entry: Entry): Promise<unknown> => {
    const days = daysToKeep(store, entry.kind);
    return updateItem(store, rowKey(market, keyOf(entry)), {
      set: {
        entry: JSON.stringify(entry),
        savedIn: entry.savedIn,
        [TTL_ATTRIBUTE]: expiryIn(store, days),
      },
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
