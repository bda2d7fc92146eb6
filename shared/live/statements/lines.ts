/** One page of a statement's lines, merged by time from the accounts that have any. */
import type { Account, Line } from '../../market/statement.ts';
import { type Period, readLines } from '../store/ledger.ts';
import { merge } from '../store/merge.ts';
import type { Store } from '../store/store.ts';

/** Where a page begins: at a batch's close time, after so many of that batch's lines. */
export interface Place {
  readonly time: number;
  readonly skip: number;
}

export interface Room {
  readonly lines: number;
  /** Of the lines as JSON, once that has been escaped into Lambda's answer. */
  readonly bytes: number;
}

/** `accounts` must be in the same order for every page, since that orders the lines of one batch. */
export async function readPage(
  store: Store,
  market: string,
  accounts: readonly Account[],
  { to }: Period,
  start: Place,
  room: Room,
): Promise<{ lines: Line[]; next?: Place }> {
  // An item holds at least one line, so this is twice an account's even share of the page.
  const pageSize = 2 * Math.ceil(room.lines / accounts.length) + 1;
  const items = accounts.map((account) => readLines(store, market, account, { from: start.time, to }, pageSize));
  const lines: Line[] = [];
  let bytes = 0;
  let place = { time: start.time, skip: 0 };
  for await (const { time, content } of merge(items, (a, b) => a.time < b.time)) {
    if (time !== place.time) place = { time, skip: 0 };
    for (const line of content) {
      if (time !== start.time || place.skip >= start.skip) {
        bytes += Buffer.byteLength(JSON.stringify(JSON.stringify(line)));
        if (lines.length === room.lines || bytes > room.bytes) return { lines, next: place };
        lines.push(line);
      }
      place.skip++;
    }
  }
  return { lines };
}
