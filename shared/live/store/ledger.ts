import pMap from 'p-map';
import { type Account, accountKey, type Line, type Total, totalsOf } from '../../market/statement.ts';
import { chunks } from './chunks.ts';
import type { Store } from './store.ts';
import { PARALLEL_CALLS, queryItems, type Range, sortKey, updateItem } from './table.ts';

/** From `from` up to, but not including, `to`. */
export interface Period {
  readonly from: number;
  readonly to: number;
}

export interface Dated<Content> {
  readonly time: number;
  readonly content: Content;
}

/** An item holds 400 KB. An assignment's line is under 1,000 bytes, and an adjustment's under 2,000. */
function intoItems(lines: readonly Line[]): Line[][] {
  return chunks(lines, lines.some(({ adjustmentId }) => adjustmentId !== undefined) ? 200 : 400);
}

export const timeKey = (time: number): string => sortKey(Math.round(time * 1000));

/** Keys are `time#chunk`, which sorts after `time` alone: so the period's start is in the range and its end is not. */
const rangeOf = ({ from, to }: Period): Range => ({ from: timeKey(from), to: timeKey(to) });

/**
 * Writes one batch's lines, and their totals for statements too long to list. Each batch of a market has a close time
 * of its own, so writing one again changes nothing. The ledger never expires.
 */
export async function writeLedger(store: Store, market: string, closedAt: number, lines: Line[]): Promise<void> {
  if (lines.length === 0) return;
  const write = (pk: string, chunk: number, content: object): Promise<unknown> =>
    updateItem(store, { pk, sk: `${timeKey(closedAt)}#${chunk}` }, { set: { json: JSON.stringify(content) } });

  const items = [...Map.groupBy(lines, accountKey)].flatMap(([account, own]) =>
    intoItems(own).map((content, chunk) => ({ pk: `lines#${market}#${account}`, chunk, content })),
  );
  await pMap(items, ({ pk, chunk, content }) => write(pk, chunk, content), { concurrency: PARALLEL_CALLS });
  await write(`totals#${market}`, 0, totalsOf(lines));
}

/** Each batch's totals, one for each account in it. */
export function readTotals(store: Store, market: string, period: Period): AsyncGenerator<Dated<Total[]>> {
  return readDated(store, `totals#${market}`, rangeOf(period));
}

export function readLines(
  store: Store,
  market: string,
  account: Account,
  period: Period,
  pageSize?: number,
): AsyncGenerator<Dated<Line[]>> {
  return readDated(store, `lines#${market}#${accountKey(account)}`, { ...rangeOf(period), pageSize });
}

export async function* readDated<Content>(store: Store, pk: string, range: Range): AsyncGenerator<Dated<Content>> {
  for await (const { sk, json } of queryItems<{ sk: string; json: string }>(store, pk, range)) {
    yield { time: Number.parseInt(sk, 10) / 1000, content: JSON.parse(json) };
  }
}
