/** What an operator can do to partners. */

import { InputError } from '../../input-error.ts';
import { sendToMarket } from '../batches/arrivals.ts';
import type { Services } from '../services.ts';
import { DEFAULT_RATE_LIMIT, type Profile, partnerId, rotate, stillValid } from '../store/partner.ts';
import { changePartner, createPartner, findPartner, listPartners } from '../store/partners.ts';
import { issueKey } from './keys.ts';

type Terms = Pick<Profile, 'role' | 'markets'> & Partial<Pick<Profile, 'rateLimit' | 'itemLimit'>>;

/** Returns the partner's first key. */
export async function addPartner(services: Services, id: string, terms: Terms): Promise<string> {
  const checked = partnerId.safeParse(id);
  if (!checked.success)
    throw new InputError(`the partner id ${JSON.stringify(id)} ${checked.error.issues[0]!.message}`);
  await checkTerms(services, id, terms);
  const { role, markets, rateLimit = DEFAULT_RATE_LIMIT, itemLimit } = terms;
  const { key, stored } = issueKey(services, id);
  if (!(await createPartner(services, id, { role, markets, rateLimit, itemLimit, keys: [stored] }))) {
    throw new InputError(`there is already a partner "${id}"`);
  }
  return key;
}

/** A partner's role is fixed: what it is owed and may see depend on it. */
export async function changeTerms(services: Services, id: string, terms: Partial<Omit<Terms, 'role'>>): Promise<void> {
  if (!terms.markets && !terms.rateLimit && !terms.itemLimit)
    throw new InputError('give --markets, --item-limit or --rate-limit to change');
  const partner = (await listPartners(services)).find((other) => other.id === id);
  if (!partner) throw noSuchPartner(id);
  const { markets = partner.markets, rateLimit = partner.rateLimit, itemLimit = partner.itemLimit } = terms;
  if (terms.markets) await checkTerms(services, id, { role: partner.role, markets });
  await change(services, id, (profile) => ({ ...profile, markets, rateLimit, itemLimit }));
}

/** Returns a new key. The old ones work for `graceSeconds` more. */
export async function rotateKey(services: Services, id: string, graceSeconds: number): Promise<string> {
  const { key, stored } = issueKey(services, id);
  await change(services, id, (profile) => ({
    ...profile,
    keys: rotate(profile.keys, stored, stored.createdAt + graceSeconds),
  }));
  return key;
}

/** Revokes one key, or all of the partner's. */
export async function revokeKeys(services: Services, id: string, keyId?: string): Promise<void> {
  await change(services, id, (profile) => {
    if (keyId === undefined) return { ...profile, keys: [] };
    const keys = profile.keys.filter((key) => key.id !== keyId);
    if (keys.length === profile.keys.length) throw new InputError(`the partner "${id}" has no key with that id`);
    return { ...profile, keys };
  });
}

/** Takes all of a partner's workers off duty at the next batch, in these markets or its own. Returns the markets. */
export async function clearWorkers(
  services: Services,
  id: string,
  only?: readonly string[],
): Promise<readonly string[]> {
  const partner = await findPartner(services, id);
  if (!partner) throw noSuchPartner(id);
  const markets = only ?? partner.markets.filter((name) => services.markets.has(name));
  await checkTerms(services, id, { role: 'outer', markets });
  const stamp = { at: services.clock.now(), sender: id };
  for (const market of markets) await sendToMarket(services, market, { type: 'clear', partner: id }, stamp);
  return markets;
}

async function change(services: Services, id: string, edit: (profile: Profile) => Profile): Promise<void> {
  if (!(await changePartner(services, id, edit))) throw noSuchPartner(id);
}

const noSuchPartner = (id: string): InputError => new InputError(`there is no partner ${JSON.stringify(id)}`);

async function checkTerms(services: Services, id: string, { role, markets }: Terms): Promise<void> {
  const others = stillValid(await listPartners(services), services.clock.now()).filter((other) => other.id !== id);
  for (const market of markets) {
    if (!services.markets.has(market)) {
      const known = [...services.markets.keys()].join(', ');
      throw new InputError(`there is no market ${JSON.stringify(market)}; this deployment has ${known}`);
    }
    const inner = others.find((other) => other.role === 'inner' && other.markets.includes(market));
    if (role === 'inner' && inner) throw new InputError(`"${inner.id}" is already the inner platform of ${market}`);
  }
}
