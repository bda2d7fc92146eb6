import { createHash, timingSafeEqual } from 'node:crypto';
import type { Services } from '../services.ts';
import { type ApiKey, type Partner, stillValid } from '../store/partner.ts';
import { findPartner } from '../store/partners.ts';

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

/** The partner whose key this is. Nothing is cached, so a revoked key fails at once. */
export async function ownerOf(services: Services, key: string): Promise<Partner | undefined> {
  const id = KEY.exec(key)?.[1];
  const partner = id === undefined ? undefined : await findPartner(services, id);
  const keys = stillValid(partner?.keys ?? [], services.clock.now());
  return keys.some(({ hash }) => timingSafeEqual(Buffer.from(hash, 'hex'), hashOf(key))) ? partner : undefined;
}
