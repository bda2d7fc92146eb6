import { createHash, timingSafeEqual } from 'node:crypto';
import type { Services } from '../services.ts';
import type { Deployment } from '../store/deployment.ts';
import { type ApiKey, type Partner, stillValid } from '../store/partner.ts';
import { findPartner, listPartners } from '../store/partners.ts';

/** A key names its partner, so that checking one takes a single read. */
const KEY = /^cd_([a-z0-9-]{1,32})_[0-9a-f]{8}_[0-9a-f]{64}$/;

// A key is 256 random bits, which nobody can search, so a slow hash would add nothing.
const hashOf = (key: string): Buffer => createHash('sha256').update(key).digest();

/** Returns the key, which is shown once, and what is stored of it. */
export function issueKey({ randomBytes, clock }: Services, partner: string): { key: string; stored: ApiKey } {
  const id = randomBytes(4).toString('hex');
  const key = `cd_${partner}_${id}_${randomBytes(32).toString('hex')}`;
  return { key, stored: { id, hash: hashOf(key).toString('hex'), createdAt: clock.now() } };
}

/** One copy of a Lambda pays for this many reads of false keys in so many seconds. */
const MOST_MISSES = { count: 10, seconds: 5 };

interface Misses {
  readonly until: number;
  count: number;
  /** Of every key that there is, once the count is used up. Nothing, if they could not be read. */
  hashes?: Promise<Set<string> | undefined>;
}

const recentMisses = new WeakMap<Deployment, Misses>();

/** The partner whose key this is. A key is never believed without a read, so a revoked one fails at once. */
export async function ownerOf(services: Services, key: string): Promise<Partner | undefined> {
  const id = KEY.exec(key)?.[1];
  if (id === undefined) return undefined;
  const now = services.clock.now();
  const hash = hashOf(key);
  const last = recentMisses.get(services.deployment);
  const misses = last && now < last.until ? last : { until: now + MOST_MISSES.seconds, count: 0 };
  recentMisses.set(services.deployment, misses);
  if (misses.count >= MOST_MISSES.count) {
    misses.hashes ??= allHashes(services).catch(() => undefined);
    if ((await misses.hashes)?.has(hash.toString('hex')) === false) return undefined;
  }

  const partner = await findPartner(services, id);
  const keys = stillValid(partner?.keys ?? [], now);
  if (keys.some((one) => timingSafeEqual(Buffer.from(one.hash, 'hex'), hash))) return partner;
  misses.count++;
  return undefined;
}

async function allHashes(services: Services): Promise<Set<string>> {
  const keys = (await listPartners(services)).flatMap(({ keys }) => stillValid(keys, services.clock.now()));
  return new Set(keys.map(({ hash }) => hash));
}
