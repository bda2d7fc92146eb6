import type { Market } from '../../market/config.ts';
import { readLatest } from '../batches/latest.ts';
import type { Services } from '../services.ts';
import { listBatches } from '../store/batch-index.ts';
import { type Head, readHead } from '../store/head.ts';
import { readBooks, readUnserved } from './books.ts';
import { addFigures } from './figures.ts';
import { readHealth } from './health.ts';
import { mapLongitude, onMap } from './on-map.ts';
import { remember } from './remember.ts';
import { sceneOf } from './scene.ts';
import type { BatchRow, Snapshot, View } from './snapshot.ts';

const RECENT_BATCHES = 60;

export interface Poll {
  /** The batch that the page has. While it is still the latest, the answer has no view. */
  readonly seen?: number;
  /** When the page's day began. */
  readonly since: number;
}

export async function readSnapshot(services: Services, market: Market, { seen, since }: Poll): Promise<Snapshot> {
  const { name, algorithm, currency, batchSeconds, tileUrl, tileAttribution } = market;
  const area = { ...market.area, east: mapLongitude(market.area, market.area.east) };
  const head = await readHead(services, name);
  const [health, view] = await Promise.all([
    readHealth(services, market, head),
    head.sequence === seen ? undefined : readView(services, market, head, since),
  ]);
  return {
    now: services.clock.now(),
    market: { name, area, algorithm, currency, batchSeconds, tileUrl, tileAttribution },
    health,
    view,
  };
}

/** The lists can be a batch behind the head. The view has their sequence number, so the page then asks again. */
async function readView(services: Services, market: Market, head: Head, since: number): Promise<View> {
  const [{ batches, books, unserved }, { entries, totals }, morning] = await Promise.all([
    // Batches depend on the index's partition, so no number of consoles may add to its reads.
    remember(services, `lists#${market.name}`, `${head.sequence}/${head.published}`, async () => ({
      batches: await recentBatches(services, market, head),
      books: await readBooks(services, market.name),
      unserved: await readUnserved(services, market.name),
    })),
    readLatest(services, market.name),
    readBooks(services, market.name, since),
  ]);
  return {
    sequence: batches[0]?.sequence ?? 0,
    totals,
    today: addFigures(books.totals, morning.totals, -1),
    queuedSeconds: books.queuedSeconds,
    unserved: unserved.flatMap((task) => (task.endedAt >= since ? { ...task, ...onMap(market.area, task) } : [])),
    batches,
    arms: market.algorithm === 'ucb' ? (head.arms ?? []) : undefined,
    scene: sceneOf(market, [...entries.values()], head, services.clock.now()),
  };
}

async function recentBatches(services: Services, market: Market, head: Head): Promise<BatchRow[]> {
  const first = Math.max(1, head.sequence - RECENT_BATCHES + 1);
  const batches: BatchRow[] = [];
  for await (const batch of listBatches(services, market.name, first, { newestFirst: true })) {
    const { sequence, closedAt, cause, summary } = batch;
    batches.push({ sequence, closedAt, cause, ...summary });
  }
  return batches;
}
