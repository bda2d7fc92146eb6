import type { Market } from '../../market/config.ts';
import { WIND_DOWN_SECONDS } from '../batches/removed-markets.ts';
import { ownerOf } from '../partners/keys.ts';
import type { Services } from '../services.ts';
import { marketInForce } from '../store/market-settings.ts';
import { findNotedMarket } from '../store/markets.ts';
import type { Partner } from '../store/partner.ts';
import { Problem } from './problem.ts';
import type { Route } from './route.ts';

export async function authenticate(services: Services, authorization: string | undefined): Promise<Partner> {
  const key = /^Bearer +(\S+)$/i.exec(authorization?.trim() ?? '')?.[1];
  const partner = key === undefined ? undefined : await ownerOf(services, key);
  if (partner) return partner;
  const detail = key ? 'The key is unknown, expired or revoked.' : 'Send your key as "Authorization: Bearer KEY".';
  throw new Problem('unauthenticated', detail, { headers: { 'www-authenticate': 'Bearer' } });
}

export async function marketFor(services: Services, partner: Partner, name: string, route: Route): Promise<Market> {
  const isTheirs = partner.markets.includes(name);
  const market = services.markets.get(name) ?? (isTheirs ? await findNotedMarket(services, name) : undefined);
  const yours = `Your key is for ${partner.markets.join(', ')}.`;
  if (!market) throw new Problem('not-found', `There is no market ${JSON.stringify(name)}. ${yours}`);
  if (!isTheirs) throw new Problem('forbidden', `You have no access to the market ${name}. ${yours}`);
  if (services.markets.has(name)) return marketInForce(services, market);

  const now = services.clock.now();
  const isWoundDown = now > (market.removedAt ?? now) + WIND_DOWN_SECONDS;
  if (!route.onlyIfDeclared && !(isWoundDown && route.lambda === 'ingest')) return market;
  throw new Problem('not-found', `The market ${name} has been removed. Its events and statements can still be read.`);
}
