/**
 * A market that a deploy no longer declares goes on closing batches for a while, from its retained queue. Its waiting
 * tasks are cancelled, and its open rides end as they would have.
 */
import type { Market } from '../../market/config.ts';
import { DAY } from '../../market/time.ts';
import type { Services } from '../services.ts';
import { type Head, readHead } from '../store/head.ts';
import { listNotedMarkets, noteMarket } from '../store/markets.ts';
import { isUpgradeComplete } from '../store/upgrade.ts';

/** The longest that an assignment can stay open. For this long the API takes answers and adjustments. */
export const WIND_DOWN_SECONDS = 26 * 3600;
/** For the last of those requests to reach a batch. */
const MARGIN_SECONDS = 3600;
/** By then its queue holds nothing, if it still has one. */
const MOST_SECONDS = 15 * DAY;

/**
 * A removed market may have lost its queue: the operator deleted it, or a rollback did. Then nothing more can arrive,
 * and the market winds down with what it holds.
 */
export function hasLostQueue({ removedAt }: Market, error: unknown): boolean {
  return removedAt !== undefined && (error as Error).name === 'QueueDoesNotExist';
}

/** The market has closed its last batch, and the results of all are written. */
export function hasWoundDown({ removedAt }: Market, { servedUntil, settled, sequence }: Head): boolean {
  return (
    removedAt !== undefined && servedUntil >= removedAt + WIND_DOWN_SECONDS + MARGIN_SECONDS && settled >= sequence
  );
}

/** Notes which markets are declared, and returns those that no longer are and have yet to come to rest. */
export async function windingDown(services: Services): Promise<Market[]> {
  const now = services.clock.now();
  const noted = await listNotedMarkets(services);
  const texts = new Set(noted.map((market) => JSON.stringify(market)));
  // A rollback deletes a new market's queue, and release 0.2.0 would then fail at each of its ticks for 15 days.
  const mayNoteNew = await isUpgradeComplete(services);
  // A removed market's map goes with it.
  for (const { roads: _, ...market } of services.markets.values()) {
    const mayNote = mayNoteNew || noted.some(({ name }) => name === market.name);
    if (mayNote && !texts.has(JSON.stringify(market))) await noteMarket(services, market);
  }

  const unfinished: Market[] = [];
  for (const found of noted.filter(({ name }) => !services.markets.has(name))) {
    const market = { ...found, removedAt: found.removedAt ?? now };
    if (found.removedAt === undefined) await noteMarket(services, market);
    if (now > market.removedAt + MOST_SECONDS) continue;
    if (!hasWoundDown(market, await readHead(services, market.name))) unfinished.push(market);
  }
  return unfinished;
}
