/** Who hears of which event. The feed, the webhooks and redelivery all go through here. */
import type { MarketEvent } from './events.ts';
import { isHost, type Seat } from './firms.ts';

/** The partners whom an event names: the one whose worker it is about, and in an exchange the owner of its task. */
export function partiesTo({ data }: { readonly data: object }): string[] {
  const { ownerId, partnerId } = data as { ownerId?: string; partnerId?: string };
  return [ownerId, partnerId].filter((id) => id !== undefined);
}

/**
 * An event as one partner may see it, or nothing. It depends on whether the market was an exchange when the event took
 * place, and not on what it is now, so a partner's place in its feed outlasts any change of role or of settings.
 */
export function seenBy(seat: Seat, event: MarketEvent, wasExchange: boolean): MarketEvent | undefined {
  const { ownerId, partnerId } = event.data as { ownerId?: string; partnerId?: string };
  const isOwner = ownerId === undefined ? seat.isFirstOwner && !wasExchange : ownerId === seat.id;
  if (isOwner || isHost(seat)) return event;
  if (partnerId !== seat.id) return undefined;
  if (event.type !== 'assignment.created') return event;
  const { reward: _, ...data } = event.data;
  return { ...event, data };
}
