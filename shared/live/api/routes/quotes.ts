import { z } from 'zod';
import { ownerFor } from '../../../market/firms.ts';
import { travelIn } from '../../../market/pace.ts';
import { Pairing } from '../../../market/pairing.ts';
import { quoteFor } from '../../../market/quote.ts';
import { entryFor } from '../../../market/tasks.ts';
import { readLatest } from '../../batches/latest.ts';
import { readFirms } from '../../partners/seats.ts';
import { position, skills } from '../fields.ts';
import { checkOrder, orderRequest } from '../orders.ts';
import { checkInside } from '../places.ts';
import { throwIfAny } from '../problem.ts';
import { MARKET, type Route, route } from '../route.ts';

export const quoteRoutes: Route[] = [
  route({
    name: 'getQuote',
    summary: 'Ask whether a worker could come',
    description:
      'It looks at the workers that the latest batch left free, by the rules of a batch, and books nothing. ' +
      "In an exchange, another firm's worker gives a rough time in whole minutes, so that its position stays private.",
    method: 'POST',
    path: `${MARKET}/quotes`,
    lambda: 'query',
    // A few quotes would show an outer partner where its rivals' workers are.
    access: 'borrower',
    onlyIfDeclared: true,
    body: z.strictObject({
      ...position,
      skills: skills.optional(),
      reward: orderRequest.reward.optional().describe("What the rider would pay. Default: the market's `maxReward`."),
      ownOnly: orderRequest.ownOnly.optional(),
    }),
    status: 200,
    answer: z
      .object({ available: z.boolean(), etaSeconds: z.int().optional().describe("The soonest worker's drive.") })
      .meta({ id: 'Quote' }),
    handle: async (call) => {
      const { services, market, seat, body, at } = call;
      throwIfAny('invalid-request', [...checkInside(market, body), ...checkOrder(call, body)]);
      const [{ entries, pace }, firms] = await Promise.all([
        readLatest(services, market.name),
        readFirms(services, market),
      ]);
      const { reward = market.maxReward, ownOnly, ...place } = body;
      const order = { ...place, reward, ownOnly: ownOnly || undefined, owner: ownerFor(seat) };
      const task = entryFor({ ...order, id: '', time: at, duration: market.batchSeconds });
      const pairing = new Pairing(market, firms, at, travelIn(market, pace, services.roadsOf(market)));
      const workers = [...entries.values()].filter((entry) => entry.kind === 'worker');
      const etaSeconds = quoteFor(pairing, task, workers);
      return { available: etaSeconds !== undefined, etaSeconds };
    },
  }),
];
