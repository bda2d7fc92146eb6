import { z } from 'zod';
import type { EventType } from '../../market/events.ts';
import type { Role, Terms } from '../../market/firms.ts';

export const partnerId = z
  .string()
  .regex(/^[a-z][a-z0-9-]{0,31}$/, 'must be 1 to 32 lower-case letters, digits or hyphens, a letter first');

export const DEFAULT_RATE_LIMIT = 200;
/** Enough for 40,000 workers who each report every 4 s. */
export const DEFAULT_ITEM_LIMIT = 10_000;

/** A key or a signing secret. One that has been replaced works until `expiresAt`. */
export interface Credential {
  readonly createdAt: number;
  readonly expiresAt?: number;
}

export interface ApiKey extends Credential {
  readonly id: string;
  readonly hash: string;
}

export interface Webhook {
  readonly url: string;
  /** Every type, if absent. */
  readonly types?: readonly EventType[];
  /** Newest first. Signing needs the secret itself, so unlike a key it cannot be stored hashed. */
  readonly secrets: readonly (Credential & { readonly secret: string })[];
  /** Sent with each delivery. Their values are secrets too. */
  readonly headers?: Readonly<Record<string, string>>;
  /** The receiver answered 410. */
  readonly disabled?: boolean;
}

export interface Profile {
  readonly role: Role;
  readonly markets: readonly string[];
  /** The markets in which it is the first owner, if `firstOwnerIn` could not tell them from its role. */
  readonly firstOwnerOf?: readonly string[];
  readonly terms?: readonly (Terms & { readonly market: string })[];
  /** Requests a second. */
  readonly rateLimit: number;
  /** Tasks and reports a second, if not the default. */
  readonly itemLimit?: number;
  readonly keys: readonly ApiKey[];
  readonly webhook?: Webhook;
  /** Only the smoke test's partner has one. After it, the partner's key is dead and it holds no market. */
  readonly expiresAt?: number;
}

export interface WebhookHealth {
  readonly lastSuccessAt?: number;
  readonly lastFailureAt?: number;
  readonly lastFailure?: string;
  /** Until then, its deliveries keep to the slow lane. */
  readonly slowUntil?: number;
  /** Until then, it is not called at all. */
  readonly pausedUntil?: number;
}

export interface Partner extends Profile {
  readonly id: string;
  readonly health: WebhookHealth;
}

/** The markets whose tasks with no `owner` are this partner's. */
export function firstOwnerIn({ role, markets, firstOwnerOf }: Profile): readonly string[] {
  return firstOwnerOf ?? (role === 'inner' ? markets : []);
}

/** The lowest format version that can hold a profile. */
export function versionOfProfile({ role, firstOwnerOf, terms }: Profile): number {
  return role === 'member' || role === 'operator' || firstOwnerOf || terms ? 3 : 1;
}

/** Nothing, if the partner has no webhook. */
export function webhookStatus({ webhook, health }: Partner): 'enabled' | 'failing' | 'disabled' | undefined {
  if (!webhook) return undefined;
  if (webhook.disabled) return 'disabled';
  return (health.lastFailureAt ?? 0) > (health.lastSuccessAt ?? 0) ? 'failing' : 'enabled';
}

export function stillValid<Kind extends { expiresAt?: number }>(things: readonly Kind[], now: number): Kind[] {
  return things.filter(({ expiresAt }) => expiresAt === undefined || expiresAt > now);
}

/** Puts a new credential first, and lets the others run out at `expiresAt` unless they do so sooner. */
export function rotate<Kind extends Credential>(credentials: readonly Kind[], next: Kind, expiresAt: number): Kind[] {
  const retiring = credentials.map((old) => ({ ...old, expiresAt: Math.min(old.expiresAt ?? expiresAt, expiresAt) }));
  return [next, ...stillValid(retiring, next.createdAt)];
}
