import { z } from 'zod';
import { MARKET, type Route, route } from '../route.ts';

export const marketRoutes: Route[] = [
  route({
    name: 'getMarket',
    summary: "Read a market's terms",
    method: 'GET',
    path: MARKET,
    lambda: 'query',
    access: 'partner',
    onlyIfDeclared: true,
    status: 200,
    answer: z
      .object({
        name: z.string(),
        you: z.object({ partnerId: z.string(), role: z.enum(['inner', 'outer']) }).describe('Whose key this is.'),
        area: z.object({ south: z.number(), west: z.number(), north: z.number(), east: z.number() }),
        currency: z.string(),
        batchSeconds: z.number().describe('The longest time between two batches.'),
        acceptTimeout: z.number().optional().describe('Seconds in which to accept. Absent if no answer is needed.'),
        completeTimeout: z.number().describe('Seconds after which an open assignment is unconfirmed.'),
        unconfirmed: z.enum(['paid', 'void']).describe('Whether it then counts as completed or as cancelled.'),
        pickupLead: z.number().describe('Seconds before its `pickupAt` that a task is offered.'),
        speed: z.number().describe('Kilometres an hour, as set. ETAs correct it by the trips that the market sees.'),
      })
      .meta({ id: 'Market' }),
    handle: async ({ partner, market }) => ({
      name: market.name,
      you: { partnerId: partner.id, role: partner.role },
      area: market.area,
      currency: market.currency,
      batchSeconds: market.batchSeconds,
      acceptTimeout: market.acceptTimeout,
      completeTimeout: market.completeTimeout,
      unconfirmed: market.unconfirmed,
      pickupLead: market.pickupLead,
      speed: market.speed,
    }),
  }),
];
