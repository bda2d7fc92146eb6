import { z } from 'zod';
import { type EventType, eventData, eventTypes } from '../../../market/events.ts';
import { endOfFeed, findEvent, type Place, readFeed } from '../../batches/feed.ts';
import { queueDeliveries } from '../../webhooks/delivery.ts';
import { queued } from '../fields.ts';
import { LIMITS } from '../limits.ts';
import { Problem, problemWith } from '../problem.ts';
import { checkRate, countUse } from '../rates.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';

type EventSchema = z.ZodObject<{ type: z.ZodLiteral<EventType>; data: z.ZodType }>;

function eventSchema(type: EventType): EventSchema {
  const name = type.replace(/(?:^|[._])(\w)/g, (_, letter: string) => letter.toUpperCase());
  const envelope = { id: z.string(), type: z.literal(type), timestamp: z.iso.datetime(), market: z.string() };
  return z.object({ ...envelope, data: eventData[type] }).meta({ id: name });
}

export const eventSchemas = Object.fromEntries(eventTypes.map((type) => [type, eventSchema(type)])) as Record<
  EventType,
  EventSchema
>;

export const anyEvent = z
  .discriminatedUnion('type', Object.values(eventSchemas) as [EventSchema])
  .meta({ id: 'Event' });

export const eventRoutes: Route[] = [
  route({
    name: 'listEvents',
    summary: 'Read your events in order',
    description: 'They are the events that a webhook gets. Keep the cursor, even from an empty page.',
    method: 'GET',
    path: `${MARKET}/events`,
    lambda: 'query',
    access: 'partner',
    query: z.strictObject({
      cursor: z
        .string()
        .optional()
        .describe(
          'From the last page. Without it, the feed starts at its oldest event. `now` gives no events, and a cursor from which the next ones will come.',
        ),
      limit: z.coerce.number().int().min(1).max(LIMITS.eventsPerPage).default(LIMITS.eventsPerPage),
    }),
    status: 200,
    answer: z
      .object({ events: z.array(anyEvent), cursor: z.string(), hasMore: z.boolean().describe('Ask again at once.') })
      .meta({ id: 'EventPage' }),
    problems: ['cursor-expired'],
    handle: async (call) => {
      const { services, market, seat, query } = call;
      await checkRate(call, 'reads', 0);
      if (query.cursor === 'now')
        return { events: [], cursor: toCursor(call, await endOfFeed(services, market.name)), hasMore: false };
      const start = query.cursor === undefined ? undefined : fromCursor(call, query.cursor);
      const page = await readFeed(services, market.name, seat, start, query.limit);
      await countUse(call, 'reads', page?.batches ?? 0);
      if (page) return { events: page.events, cursor: toCursor(call, page.next), hasMore: page.hasMore };
      const kept = `Events are kept for ${services.deployment.retentionDays} days`;
      throw new Problem('cursor-expired', `${kept}, and this cursor is older. Start again without one.`);
    },
  }),
  route({
    name: 'redeliverEvent',
    summary: 'Send an event to your webhook again',
    method: 'POST',
    path: `${MARKET}/events/{id}/redeliver`,
    lambda: 'subscriptions',
    access: 'partner',
    status: 202,
    answer: queued,
    problems: ['no-webhook'],
    handle: async ({ services, market, partner, seat, id }) => {
      const event = await findEvent(services, market.name, seat, id);
      if (!event) throw new Problem('not-found', `You have no event ${JSON.stringify(id)} in ${market.name}.`);
      if (!partner.webhook || partner.webhook.disabled) {
        throw new Problem('no-webhook', 'You have no enabled webhook. PUT /v1/webhook sets one.');
      }
      await queueDeliveries(services, partner, [event]);
      return { queued: 1 };
    },
  }),
];

/** A cursor names its market and partner, because in another's feed it would skip events without a sign. */
function toCursor({ market, partner }: Call, { sequence, offset }: Place): string {
  return Buffer.from([1, market.name, partner.id, sequence, offset].join(':')).toString('base64url');
}

function fromCursor(call: Call, cursor: string): Place {
  const numbers = /:(\d{1,15}):(\d{1,9})$/.exec(Buffer.from(cursor, 'base64url').toString());
  const place = numbers && { sequence: Number(numbers[1]), offset: Number(numbers[2]) };
  if (place && toCursor(call, place) === cursor) return place;
  throw problemWith('invalid-request', [{ path: ['cursor'], message: 'not a cursor that this feed gave you' }]);
}
