import { z } from 'zod';
import type { MarketEvent } from '../../market/events.ts';
import type { Services } from '../services.ts';
import { chunks } from '../store/chunks.ts';
import type { Partner } from '../store/partner.ts';
import { type Outgoing, send } from '../store/queues.ts';

/** A queued message: a few events for one partner, each as that partner may see it. Each is a request of its own. */
export const deliverySchema = z.object({
  v: z.literal(1),
  partner: z.string(),
  events: z.array(z.custom<MarketEvent>((event) => typeof (event as MarketEvent | null)?.id === 'string')),
  /** How many attempts have failed. */
  attempts: z.int().min(0),
  notBefore: z.number().optional(),
});

export type Delivery = z.infer<typeof deliverySchema>;

/**
 * Deliveries run in two lanes, each with its own queue and Lambda. The fast one makes first attempts at partners who
 * answer promptly. Retries, and partners who have been slow, use the other, where they can keep nobody else waiting.
 */
export const lanes = {
  fast: { queue: 'webhooks', timeoutSeconds: 3 },
  slow: { queue: 'webhook-retries', timeoutSeconds: 15 },
} as const;

export type Lane = keyof typeof lanes;

const EVENTS_PER_MESSAGE = 10;

export function laneFor({ health }: Partner, now: number): Lane {
  return (health.slowUntil ?? 0) > now ? 'slow' : 'fast';
}

export function toMessage(delivery: Delivery, delaySeconds?: number): Outgoing {
  return { body: JSON.stringify(delivery), group: delivery.partner, delaySeconds };
}

export async function queueDeliveries(
  services: Services,
  partner: Partner,
  events: readonly MarketEvent[],
): Promise<void> {
  const messages = chunks(events, EVENTS_PER_MESSAGE).map((some) =>
    toMessage({ v: 1, partner: partner.id, events: some, attempts: 0 }),
  );
  await send(services, lanes[laneFor(partner, services.clock.now())].queue, messages);
}
