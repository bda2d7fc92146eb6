/**
 * The running totals of each owner's figures. They have an item for each quarter of an hour, because every time zone's
 * midnight falls on one. Any period then costs two reads.
 */
import type { Period } from '../store/ledger.ts';
import type { Store } from '../store/store.ts';
import { queryItems, sortKey, updateItem } from '../store/table.ts';
import { addFigures, type Figures, NO_FIGURES } from './figures.ts';
import { partitionOf } from './lists.ts';

const QUARTER_HOUR = 900;

export interface Books {
  /** The last batch that is counted. */
  readonly sequence: number;
  /** How long the oldest request in that batch had been queued. */
  readonly queuedSeconds: number;
  readonly totals: Figures;
}

interface Account {
  readonly market: string;
  /** Absent for the first owner. */
  readonly owner?: string;
}

/** Batches must come in order. One that comes again changes nothing. */
export async function addToBooks(store: Store, account: Account, time: number, batch: Books): Promise<void> {
  const { sequence } = batch;
  const before = await readBooks(store, account);
  if (before.sequence >= sequence) return;
  const books: Books = { ...batch, totals: addFigures(before.totals, batch.totals) };
  await updateItem(
    store,
    {
      pk: partitionOf('figures', account.market, account.owner),
      sk: sortKey(Math.floor(time / QUARTER_HOUR) * QUARTER_HOUR),
    },
    {
      set: { sequence, json: JSON.stringify(books) },
      condition: 'attribute_not_exists(#sequence) OR #sequence < :sequence',
      values: { sequence },
    },
  );
}

/** As the last quarter of an hour that began before `time` left them. */
export async function readBooks(
  store: Store,
  { market, owner }: Account,
  time = Number.MAX_SAFE_INTEGER,
): Promise<Books> {
  const range = { from: sortKey(0), to: sortKey(Math.max(0, Math.ceil(time) - 1)), newestFirst: true, pageSize: 1 };
  for await (const { json } of queryItems<{ json: string }>(store, partitionOf('figures', market, owner), range))
    return JSON.parse(json);
  return { sequence: 0, queuedSeconds: 0, totals: NO_FIGURES };
}

/** The figures of these owners together. Each end of the period is taken up to a quarter of an hour. */
export async function readFigures(
  store: Store,
  market: string,
  { from, to }: Period,
  owners: readonly Account['owner'][] = [undefined],
): Promise<Figures> {
  const each = owners.map(async (owner) => {
    // In this order, so that a batch between the two reads cannot make a figure negative.
    const start = await readBooks(store, { market, owner }, from);
    return addFigures((await readBooks(store, { market, owner }, to)).totals, start.totals, -1);
  });
  return (await Promise.all(each)).reduce((sum, figures) => addFigures(sum, figures), NO_FIGURES);
}
