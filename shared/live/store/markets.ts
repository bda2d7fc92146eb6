/** Every market that a deploy has declared, with its last settings, so that one which is removed can still be wound down. */
import type { Market } from '../../market/config.ts';
import { readDeployedMarkets, splitMarket } from './market-settings.ts';
import type { Store } from './store.ts';
import { getItem, queryItems, updateItem } from './table.ts';

const PARTITION = 'markets#all';

interface MarketItem {
  readonly json: string;
  /** The settings that release 0.2.0 would refuse in `json`. */
  readonly added?: string;
}

function toMarket({ json, added = '{}' }: MarketItem): Market {
  const { removedAt, ...settings } = JSON.parse(json);
  return { ...readDeployedMarkets([{ ...settings, ...JSON.parse(added) }])[0]!, ...(removedAt && { removedAt }) };
}

export async function noteMarket(store: Store, { removedAt, ...settings }: Market): Promise<void> {
  const { market, added } = splitMarket(settings);
  const set = { json: JSON.stringify({ ...market, removedAt }), added: JSON.stringify(added) };
  await updateItem(store, { pk: PARTITION, sk: settings.name }, { set });
}

export async function listNotedMarkets(store: Store): Promise<Market[]> {
  const markets: Market[] = [];
  for await (const item of queryItems<MarketItem>(store, PARTITION, { from: 'a', to: '~' }))
    markets.push(toMarket(item));
  return markets;
}

export async function findNotedMarket(store: Store, name: string): Promise<Market | undefined> {
  const item = await getItem<MarketItem>(store, { pk: PARTITION, sk: name });
  return item && toMarket(item);
}
