import type { Market } from '../../market/config.ts';
import { ownerOf } from '../partners/keys.ts';
import type { Services } from '../services.ts';
import { countRequest } from '../store/counters.ts';
import type { Partner } from '../store/partner.ts';
import { LIMITS } from './limits.ts';
import { Problem } from './problem.ts';

export async function authenticate(services: Services, authorization: string | undefined): Promise<Partner> {
  const key = /^Bearer +(\S+)$/i.exec(authorization?.trim() ?? '')?.[1];
  const partner = key === undefined ? undefined : await ownerOf(services, key);
  if (partner) return partner;
  const detail = key ? 'The key is unknown, expired or revoked.' : 'Send your key as "Authorization: Bearer KEY".';
  throw new Problem('unauthenticated', detail, { headers: { 'www-authenticate': 'Bearer' } });
}

export async function checkRate(services: Services, { id, rateLimit }: Partner): Promise<void> {
  const window = LIMITS.rateWindowSeconds;
  const now = services.clock.now();
  const windowEnd = (Math.floor(now / window) + 1) * window;
  const allowance = rateLimit * window;
  if ((await countRequest(services, id, windowEnd, Math.ceil(allowance / 100))) <= allowance) return;
  const detail = `Your limit is ${rateLimit} requests a second, counted over ${window} s. An array counts as one.`;
  throw new Problem('rate-limited', detail, { headers: { 'retry-after': String(Math.ceil(windowEnd - now)) } });
}

export function marketFor({ markets }: Services, partner: Partner, name: string): Market {
  const market = markets.get(name);
  const yours = `Your key is for ${partner.markets.join(', ')}.`;
  if (!market) throw new Problem('not-found', `There is no market ${JSON.stringify(name)}. ${yours}`);
  if (!partner.markets.includes(name))
    throw new Problem('forbidden', `You have no access to the market ${name}. ${yours}`);
  return market;
}

export function requireInner({ role }: Partner, action: string): void {
  if (role !== 'inner')
    throw new Problem('forbidden', `Only the inner platform may ${action}; you are an outer partner.`);
}
