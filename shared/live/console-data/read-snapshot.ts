import type { Market } from '../../market/config.ts';
import type { Services } from '../services.ts';
import { type IndexedBatch, listBatches } from '../store/batch-index.ts';
import { type Head, readHead } from '../store/head.ts';
import { type Partner, webhookStatus } from '../store/partner.ts';
import { listPartners } from '../store/partners.ts';
import { readState } from '../store/records.ts';
import { mapLongitude, sceneOf } from './scene.ts';
import type { Snapshot, View, WebhookRow } from './snapshot.ts';

const RECENT_BATCHES = 60;

/** While `seen` is still the latest batch, this reads only the head and the partners. */
export async function readSnapshot(services: Services, market: Market, seen?: number): Promise<Snapshot> {
  const { name, algorithm, currency, batchSeconds, tileUrl, tileAttribution } = market;
  const area = { ...market.area, east: mapLongitude(market.area, market.area.east) };
  const [head, partners] = await Promise.all([readHead(services, name), listPartners(services)]);
  const view = head.sequence === seen ? undefined : await readView(services, market, head);
  return {
    now: services.clock.now(),
    market: { name, area, algorithm, currency, batchSeconds, tileUrl, tileAttribution },
    webhooks: partners.filter(({ markets }) => markets.includes(name)).map(webhookRow),
    view,
  };
}

/** The index can be a batch behind the head. The view follows the index, so that its map and its lists agree. */
async function readView(services: Services, market: Market, head: Head): Promise<View> {
  const first = Math.max(1, head.sequence - RECENT_BATCHES + 1);
  const batches: IndexedBatch[] = [];
  for await (const batch of listBatches(services, market.name, first, { newestFirst: true })) batches.push(batch);
  const latest = batches[0] ?? { sequence: 0, closedAt: 0, recordKey: '' };
  const { entries, totals } = await readState(services, latest.recordKey);
  return {
    sequence: latest.sequence,
    totals,
    batches: batches.map(({ sequence, closedAt, cause, summary }) => ({ sequence, closedAt, cause, ...summary })),
    arms: market.algorithm === 'ucb' ? (head.arms ?? []) : undefined,
    scene: sceneOf(market, entries, latest, services.clock.now()),
  };
}

/** Field by field, because a partner also holds key hashes, signing secrets and a URL that is its own business. */
function webhookRow(partner: Partner): WebhookRow {
  const status = webhookStatus(partner);
  if (!status) return { partner: partner.id, status: 'none' };
  const { lastSuccessAt, lastFailureAt, lastFailure } = partner.health;
  return { partner: partner.id, status, lastSuccessAt, lastFailureAt, lastFailure };
}
