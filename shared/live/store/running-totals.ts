/**
 * At every hundredth batch in the ledger, what was owed for all those before it. A period of any length is then the
 * difference of two of these, and the few batches at either end:
 *
 *     ────────●───[──────●──────────●──────────●────]─────●──▶
 *                 from   first                 last to
 *
 * They follow from the ledger alone, so whoever writes one writes the same, and a statement is right without them.
 */
import { differenceOf, type Total, totalsOf } from '../../market/statement.ts';
import { readHead } from './head.ts';
import { type Dated, type Period, readDated, readTotals, timeKey } from './ledger.ts';
import type { Store } from './store.ts';
import { updateItem } from './table.ts';

const BATCHES_BETWEEN = 100;
/** A ledger from the first release has none, and catches up by this many at each call. */
const MOST_AT_ONCE = 200;

const partition = (market: string): string => `sums#${market}`;

/** Adds those that the settled batches allow, stopping at the time `until`. */
export async function extendRunningTotals(store: Store, market: string, until: number): Promise<void> {
  const { settledAt } = await readHead(store, market);
  const last = await endOf(store, market, { from: 0, to: settledAt }, 'last');
  let totals = last?.content ?? [];
  let count = 0;
  for await (const { time, content } of readTotals(store, market, { from: last?.time ?? 0, to: settledAt })) {
    if (count > 0 && count % BATCHES_BETWEEN === 0) {
      const set = { json: JSON.stringify(totals) };
      await updateItem(store, { pk: partition(market), sk: timeKey(time) }, { set });
      if (count === MOST_AT_ONCE * BATCHES_BETWEEN || store.clock.now() > until) return;
    }
    totals = totalsOf([...totals, ...content]);
    count++;
  }
}

/** Totals that add up to a period's. */
export async function* partsOf(store: Store, market: string, period: Period): AsyncGenerator<Total[]> {
  const [first, last] = await Promise.all([
    endOf(store, market, period, 'first'),
    endOf(store, market, period, 'last'),
  ]);
  if (first && last) yield differenceOf(last.content, first.content);
  const ends =
    first && last
      ? [
          { ...period, to: first.time },
          { ...period, from: last.time },
        ]
      : [period];
  for (const end of ends) for await (const { content } of readTotals(store, market, end)) yield content;
}

async function endOf(
  store: Store,
  market: string,
  { from, to }: Period,
  end: 'first' | 'last',
): Promise<Dated<Total[]> | undefined> {
  const range = { from: timeKey(from), to: timeKey(to), newestFirst: end === 'last', pageSize: 1 };
  for await (const found of readDated<Total[]>(store, partition(market), range)) return found;
  return undefined;
}
