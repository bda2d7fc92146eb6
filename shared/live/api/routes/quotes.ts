import { z } from 'zod';
import { availableAt } from '../../../market/entries.ts';
import { travelIn } from '../../../market/pace.ts';
import { soonestAt } from '../../../market/quote.ts';
import { readLatest } from '../../batches/latest.ts';
import { position, skills } from '../fields.ts';
import { checkInside } from '../places.ts';
import { throwIfAny } from '../problem.ts';
import { MARKET, type Route, route } from '../route.ts';

export const quoteRoutes: Route[] = [
  route({
    name: 'getQuote',
    summary: 'Ask whether a worker could come',
    description: 'It looks at the workers that the latest batch left free, and books nothing.',
    method: 'POST',
    path: `${MARKET}/quotes`,
    lambda: 'query',
    // A few quotes would show an outer partner where its rivals' workers are.
    access: 'inner',
    onlyIfDeclared: true,
    body: z.strictObject({ ...position, skills: skills.optional() }),
    status: 200,
    answer: z
      .object({ available: z.boolean(), etaSeconds: z.int().optional().describe("The soonest worker's drive.") })
      .meta({ id: 'Quote' }),
    handle: async ({ services, market, body, at }) => {
      throwIfAny('invalid-request', checkInside(market, body));
      const { entries, pace } = await readLatest(services, market.name);
      const free = [...entries.values()].flatMap((entry) => (entry.kind === 'worker' && availableAt(at, entry)) || []);
      const etaSeconds = soonestAt(body, body.skills ?? [], free, travelIn(market, pace, services.roadsOf(market)));
      return { available: etaSeconds !== undefined, etaSeconds };
    },
  }),
];
