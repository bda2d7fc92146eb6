/**
 * What each batch leaves for the console, so that no question opens a batch record. The running totals have an item
 * for each quarter of an hour, because every time zone's midnight falls on one. Any period then costs two reads.
 */
import { DAY } from '../../market/time.ts';
import type { Period } from '../store/ledger.ts';
import type { BatchRecord } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import { queryItems, sortKey, TTL_ATTRIBUTE, updateItem } from '../store/table.ts';
import { addFigures, type Figures, figuresOf, NO_FIGURES } from './figures.ts';
import { sample } from './sample.ts';
import type { UnservedTask } from './snapshot.ts';

const QUARTER_HOUR = 900;
const MOST_UNSERVED = { inBatch: 40, listed: 200 };

export interface Books {
  /** The last batch that is counted. */
  readonly sequence: number;
  /** How long the oldest request in that batch had been queued. */
  readonly queuedSeconds: number;
  readonly totals: Figures;
}

/** Batches must come in order, as they are published. One that comes again changes nothing. */
export async function keepBooks(store: Store, record: BatchRecord): Promise<void> {
  await Promise.all([addToTotals(store, record), listUnserved(store, record)]);
}

async function addToTotals(store: Store, { input, output }: BatchRecord): Promise<void> {
  const { market, sequence, now, messages } = input;
  const before = await readBooks(store, market.name);
  if (before.sequence >= sequence) return;
  const queuedSeconds = Math.round(messages.reduce((most, { at }) => Math.max(most, now - at), 0));
  const books: Books = { sequence, queuedSeconds, totals: addFigures(before.totals, figuresOf(output)) };
  await updateItem(
    store,
    { pk: `figures#${market.name}`, sk: sortKey(Math.floor(now / QUARTER_HOUR) * QUARTER_HOUR) },
    {
      set: { sequence, json: JSON.stringify(books) },
      condition: 'attribute_not_exists(#sequence) OR #sequence < :sequence',
      values: { sequence },
    },
  );
}

/** As the last quarter of an hour that began before `time` left them. */
export async function readBooks(store: Store, market: string, time = Number.MAX_SAFE_INTEGER): Promise<Books> {
  const range = { from: sortKey(0), to: sortKey(Math.max(0, Math.ceil(time) - 1)), newestFirst: true, pageSize: 1 };
  for await (const { json } of queryItems<{ json: string }>(store, `figures#${market}`, range)) return JSON.parse(json);
  return { sequence: 0, queuedSeconds: 0, totals: NO_FIGURES };
}

/** Each end of the period is taken up to a quarter of an hour. */
export async function readFigures(store: Store, market: string, { from, to }: Period): Promise<Figures> {
  // In this order, so that a batch between the two reads cannot make a figure negative.
  const start = await readBooks(store, market, from);
  return addFigures((await readBooks(store, market, to)).totals, start.totals, -1);
}

async function listUnserved(store: Store, { input: { market, now }, output }: BatchRecord): Promise<void> {
  const expired = new Set(output.events.flatMap(({ type, data }) => (type === 'task.expired' ? data.taskId : [])));
  if (expired.size === 0) return;
  const tasks = output.saved.filter((entry) => entry.kind === 'task').filter(({ id }) => expired.has(id));
  const rows = sample(tasks, MOST_UNSERVED.inBatch).shown.map(({ id, lat, lon, cause }) => [id, lat, lon, cause]);
  await updateItem(
    store,
    { pk: `unserved#${market.name}`, sk: sortKey(Math.round(now * 1000)) },
    { set: { json: JSON.stringify(rows), [TTL_ATTRIBUTE]: Math.ceil(now + 2 * DAY) } },
  );
}

/** The latest tasks that expired, newest first. */
export async function readUnserved(store: Store, market: string): Promise<UnservedTask[]> {
  const range = { from: sortKey(0), to: sortKey(Number.MAX_SAFE_INTEGER), newestFirst: true, pageSize: 40 };
  const tasks: UnservedTask[] = [];
  for await (const { sk, json } of queryItems<{ sk: string; json: string }>(store, `unserved#${market}`, range)) {
    for (const [id, lat, lon, cause] of JSON.parse(json))
      tasks.push({ id, lat, lon, cause, endedAt: Number(sk) / 1000 });
    if (tasks.length >= MOST_UNSERVED.listed) break;
  }
  return tasks.slice(0, MOST_UNSERVED.listed);
}
