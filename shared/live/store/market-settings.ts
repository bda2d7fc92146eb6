/** How a market's settings pass between releases, each of which knows more of them than the one before. */
import { isDeepStrictEqual } from 'node:util';
import { type Market, marketSchema, parseMarkets } from '../../market/config.ts';
import { FORMAT_VERSION } from './format.ts';
import type { Store } from './store.ts';
import { isUpgradeComplete, UpgradePending } from './upgrade.ts';

type Settings = Record<string, unknown>;

/**
 * The settings that each released format version added. A setting that is not listed is new in this release, so adding
 * one needs no entry here. The release that raises FORMAT_VERSION lists those of the version that it leaves behind.
 */
export const RELEASED_SETTINGS: Record<number, readonly string[]> = {
  1: `name area currency maxReward unitCost acceptTimeout completeTimeout tickMargin tileUrl tileAttribution
    batchSeconds batchSize alpha beta omega ratio maxHold overflow seed`.split(/\s+/),
  // Version 1 had `algorithm` too, but it refuses the names that version 2 added.
  2: 'algorithm unconfirmed pickupLead maxWorkers maxTasks roads speed blind'.split(' '),
};

/** Up to this version, a release refuses a setting that it does not know. Later releases ignore one. */
const LAST_STRICT_VERSION = 2;

const versionOf = (setting: string): number =>
  Number(Object.entries(RELEASED_SETTINGS).find(([, added]) => added.includes(setting))?.[0] ?? FORMAT_VERSION);

const only = (market: object, keep: (setting: string) => boolean): Settings =>
  Object.fromEntries(Object.entries(market).filter(([setting]) => keep(setting)));

/** A market in two parts, for a place that a strict release may read: the settings it accepts, and those added since. */
export function splitMarket(market: Market, reader = LAST_STRICT_VERSION): { market: Settings; added: Settings } {
  return {
    market: only(market, (setting) => versionOf(setting) <= reader),
    added: only(market, (setting) => versionOf(setting) > reader),
  };
}

/** Reads markets that a deploy has already checked. A setting that this release does not know is a later release's. */
export function readDeployedMarkets(markets: readonly object[]): Market[] {
  return parseMarkets(markets.map((market) => only(market, (setting) => setting in marketSchema.shape)));
}

/** The market as it must be run now. Until the deploy is complete, this release's new settings are at their defaults. */
export async function marketInForce(store: Store, declared: Market): Promise<Market> {
  if (await isUpgradeComplete(store)) return declared;
  const { removedAt, ...settings } = declared;
  const released = marketSchema.parse(only(settings, (setting) => versionOf(setting) < FORMAT_VERSION));
  return removedAt === undefined ? released : { ...released, removedAt };
}

/** Refuses, for now, a request that needs a setting which the operator has declared and `marketInForce` held back. */
export function requireSetting(
  { markets }: { readonly markets: ReadonlyMap<string, Market> },
  inForce: Market,
  setting: keyof Market,
): void {
  const declared = markets.get(inForce.name) ?? inForce;
  if (!isDeepStrictEqual(declared[setting], inForce[setting])) throw new UpgradePending();
}
