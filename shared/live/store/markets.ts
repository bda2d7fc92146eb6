/** Every market that a deploy has declared, with its last settings, so that one which is removed can still be wound down. */
import { type Market, marketSchema } from '../../market/config.ts';
import { FORMAT_VERSION } from './format.ts';
import type { Store } from './store.ts';
import { getItem, queryItems, updateItem } from './table.ts';

const PARTITION = 'markets#all';

function toMarket({ json }: { json: string }): Market {
  const { removedAt, ...settings } = JSON.parse(json);
  return { ...marketSchema.parse(settings), ...(removedAt && { removedAt }) };
}

export async function noteMarket(store: Store, market: Market): Promise<void> {
  const set = { v: FORMAT_VERSION, json: JSON.stringify(market) };
  await updateItem(store, { pk: PARTITION, sk: market.name }, { set });
}

export async function listNotedMarkets(store: Store): Promise<Market[]> {
  const markets: Market[] = [];
  for await (const item of queryItems<{ json: string }>(store, PARTITION, { from: 'a', to: '~' }))
    markets.push(toMarket(item));
  return markets;
}

export async function findNotedMarket(store: Store, name: string): Promise<Market | undefined> {
  const item = await getItem<{ json: string }>(store, { pk: PARTITION, sk: name });
  return item && toMarket(item);
}
