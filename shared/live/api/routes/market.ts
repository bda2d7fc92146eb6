import { z } from 'zod';
import { flatShare } from '../../../engine/pricing.ts';
import { roles } from '../../../market/firms.ts';
import { MARKET, type Route, route } from '../route.ts';

export const marketRoutes: Route[] = [
  route({
    name: 'getMarket',
    summary: "Read a market's settings",
    method: 'GET',
    path: MARKET,
    lambda: 'query',
    access: 'partner',
    onlyIfDeclared: true,
    status: 200,
    answer: z
      .object({
        name: z.string(),
        you: z
          .object({ partnerId: z.string(), role: z.enum(roles) })
          .describe('Whose key this is, and its role in this market.'),
        area: z.object({ south: z.number(), west: z.number(), north: z.number(), east: z.number() }),
        currency: z.string(),
        batchSeconds: z.number().describe('The longest time between two batches.'),
        acceptTimeout: z.number().optional().describe('Seconds in which to accept. Absent if no answer is needed.'),
        completeTimeout: z.number().describe('Seconds after which an open assignment is unconfirmed.'),
        unconfirmed: z.enum(['paid', 'void']).describe('Whether it then counts as completed or as cancelled.'),
        pickupLead: z.number().describe('Seconds before its `pickupAt` that a task is offered.'),
        speed: z.number().describe('Kilometres an hour, as set. ETAs correct it by the trips that the market sees.'),
        exchange: z.literal(true).optional().describe('Present if several firms post tasks.'),
        payShare: z.number().optional().describe('The share of a reward that a lender is paid, if that is flat.'),
        planAhead: z.literal(true).optional().describe('Present if a worker is booked only once it has to leave.'),
        stallTimeout: z.number().optional().describe('Seconds for which a worker may be overdue and come no nearer.'),
      })
      .meta({ id: 'Market' }),
    handle: async ({ seat, market }) => ({
      name: market.name,
      you: { partnerId: seat.id, role: seat.role },
      area: market.area,
      currency: market.currency,
      batchSeconds: market.batchSeconds,
      acceptTimeout: market.acceptTimeout,
      completeTimeout: market.completeTimeout,
      unconfirmed: market.unconfirmed,
      pickupLead: market.pickupLead,
      speed: market.speed,
      exchange: market.exchange || undefined,
      payShare: flatShare(market),
      planAhead: market.planAhead || undefined,
      stallTimeout: market.stallTimeout,
    }),
  }),
];
