/** The files in which a layer carries the markets. In a deploy or a rollback, either release's code may meet them. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Market } from '../../market/config.ts';
import { readDeployedMarkets, splitMarket } from '../store/market-settings.ts';

export const MARKETS_FILE = 'markets.json';
/** By market, the settings that release 0.2.0 would refuse in the first file. Its own layer has no such file. */
const ADDED_FILE = 'added-settings.json';

export function writeMarketsFiles(folder: string, markets: readonly Market[]): void {
  const parts = markets.map((market) => splitMarket(market));
  const added = Object.fromEntries(parts.map(({ market, added }) => [market.name, added]));
  writeFileSync(join(folder, MARKETS_FILE), JSON.stringify(parts.map(({ market }) => market)));
  writeFileSync(join(folder, ADDED_FILE), JSON.stringify(added));
}

export function readMarketsFiles(marketsFile: string): Market[] {
  const addedFile = join(dirname(marketsFile), ADDED_FILE);
  const added: Record<string, object> = existsSync(addedFile) ? JSON.parse(readFileSync(addedFile, 'utf8')) : {};
  const markets: { name: string }[] = JSON.parse(readFileSync(marketsFile, 'utf8'));
  return readDeployedMarkets(markets.map((market) => ({ ...market, ...added[market.name] })));
}
