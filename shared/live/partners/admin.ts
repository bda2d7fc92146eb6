/** What an operator can do to partners. */

import { InputError } from '../../input-error.ts';
import type { Market } from '../../market/config.ts';
import { sendToMarket } from '../batches/arrivals.ts';
import type { Services } from '../services.ts';
import { DEFAULT_RATE_LIMIT, firstOwnerIn, type Profile, partnerId, rotate, stillValid } from '../store/partner.ts';
import { changePartner, createPartner, findPartner, listPartners } from '../store/partners.ts';
import { issueKey } from './keys.ts';

type Plan = Pick<Profile, 'role' | 'markets'> & Partial<Pick<Profile, 'rateLimit' | 'itemLimit'>>;

/** Returns the partner's first key. */
export async function addPartner(services: Services, id: string, plan: Plan): Promise<string> {
  const checked = partnerId.safeParse(id);
  if (!checked.success)
    throw new InputError(`the partner id ${JSON.stringify(id)} ${checked.error.issues[0]!.message}`);
  const { rateLimit = DEFAULT_RATE_LIMIT, itemLimit } = plan;
  const place = await placeFor(services, id, plan);
  const { key, stored } = issueKey(services, id);
  if (!(await createPartner(services, id, { ...place, rateLimit, itemLimit, keys: [stored] }))) {
    throw new InputError(`there is already a partner "${id}"`);
  }
  return key;
}

/** A role can change only to `member`. Any other change would cut a partner off from its tasks, or show it others'. */
export async function changeTerms(services: Services, id: string, plan: Partial<Plan>): Promise<void> {
  if (!plan.role && !plan.markets && !plan.rateLimit && !plan.itemLimit)
    throw new InputError('give --role, --markets, --item-limit or --rate-limit to change');
  const partner = await findPartner(services, id);
  if (!partner) throw noSuchPartner(id);
  const { role = partner.role, markets = partner.markets } = plan;
  if (role !== partner.role && (role !== 'member' || partner.role === 'operator')) {
    const rule = 'a role can change only from inner or outer to member';
    throw new InputError(`"${id}" has the role ${partner.role}, and ${rule}`);
  }
  const place = plan.markets || role !== partner.role ? await placeFor(services, id, { role, markets }, partner) : {};
  const { rateLimit = partner.rateLimit, itemLimit = partner.itemLimit } = plan;
  await change(services, id, (profile) => ({ ...profile, ...place, rateLimit, itemLimit }));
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
  for (const market of markets) declared(services, market);
  const stamp = { at: services.clock.now(), sender: id };
  for (const market of markets) await sendToMarket(services, market, { type: 'clear', partner: id }, stamp);
  return markets;
}

async function change(services: Services, id: string, edit: (profile: Profile) => Profile): Promise<void> {
  if (!(await changePartner(services, id, edit))) throw noSuchPartner(id);
}

const noSuchPartner = (id: string): InputError => new InputError(`there is no partner ${JSON.stringify(id)}`);

function declared({ markets }: Services, name: string): Market {
  const market = markets.get(name);
  if (market) return market;
  throw new InputError(
    `there is no market ${JSON.stringify(name)}; this deployment has ${[...markets.keys()].join(', ')}`,
  );
}

/** Checks that a partner can have this role in these markets, and works out where it is the first owner. */
async function placeFor(
  services: Services,
  id: string,
  { role, markets }: Plan,
  before?: Profile,
): Promise<Pick<Profile, 'role' | 'markets' | 'firstOwnerOf'>> {
  const oneWay = markets.filter((name) => !declared(services, name).exchange);
  if (role === 'member' && oneWay.length === markets.length) {
    const fix = 'deploy with "exchange": true in the settings of a market first';
    throw new InputError(`a member needs an exchange, and ${markets.join(', ')} has one-way settings; ${fix}`);
  }
  const others = stillValid(await listPartners(services), services.clock.now()).filter((other) => other.id !== id);
  const claimed = role === 'inner' ? oneWay : [];
  for (const market of claimed) {
    const inner = others.find((other) => other.markets.includes(market) && firstOwnerIn(other).includes(market));
    if (inner) throw new InputError(`"${inner.id}" is already the inner platform of ${market}`);
  }
  // A one-way market passes to its next inner platform. In an exchange, a firm's old tasks and debts stay its own.
  const kept = (before ? firstOwnerIn(before) : []).filter(
    (market) => markets.includes(market) || services.markets.get(market)?.exchange,
  );
  const owned = new Set([...kept, ...claimed]);
  const implied = new Set(role === 'inner' ? markets : []);
  const followsFromRole = owned.size === implied.size && [...owned].every((market) => implied.has(market));
  return { role, markets, firstOwnerOf: followsFromRole ? undefined : [...owned] };
}
