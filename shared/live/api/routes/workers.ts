import { z } from 'zod';
import { DEFAULT_REPUTATION } from '../../../market/reputation.ts';
import { enqueue } from '../enqueue.ts';
import { checkInside, duration, id, itemsOf, oneOrMany, position, queued } from '../fields.ts';
import { LIMITS } from '../limits.ts';
import { MARKET, type Route, route } from '../route.ts';

const report = z
  .strictObject({
    id,
    ...position,
    radius: z.number().positive().max(LIMITS.radiusKm).describe('Kilometres that the worker will go to a task.'),
    duration: duration.describe('Seconds for which the worker is available here.'),
    reputation: z
      .number()
      .min(0)
      .max(1)
      .optional()
      .describe(`A starting value, read from the worker's first report only. Default: ${DEFAULT_REPUTATION}.`),
    unitCost: z.number().min(0).max(LIMITS.unitCost).optional().describe("Cost per km. Default: the market's."),
  })
  .meta({ id: 'WorkerReport' });

export const workerRoutes: Route[] = [
  route({
    name: 'postWorkers',
    summary: 'Report workers as available',
    description: 'Ids are your own. The newest report of a worker wins. If any item is refused, none is queued.',
    method: 'POST',
    path: `${MARKET}/workers`,
    lambda: 'ingest',
    access: 'partner',
    body: oneOrMany(report),
    status: 202,
    answer: queued,
    handle: async (call) => {
      const { partner, market, body } = call;
      checkInside(market, body);
      const items = itemsOf(body);
      // An array has one stamp, so of two reports in it the later one counts as the newer.
      const workers = [...new Map(items.map(({ item }) => [item.id, item])).values()];
      await enqueue(call, { type: 'workers', partner: partner.id, role: partner.role, workers });
      return { queued: items.length };
    },
  }),
  route({
    name: 'signOffWorker',
    summary: 'Take a worker off duty',
    description: 'An assignment that the worker holds stands until it is declined or completed.',
    method: 'DELETE',
    path: `${MARKET}/workers/{id}`,
    lambda: 'ingest',
    access: 'partner',
    status: 202,
    answer: queued,
    handle: async (call) => {
      await enqueue(call, { type: 'off-duty', partner: call.partner.id, workerId: call.id });
      return { queued: 1 };
    },
  }),
];
