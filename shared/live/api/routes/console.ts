import { z } from 'zod';
import { readFigures } from '../../console-data/books.ts';
import { cacheable } from '../../console-data/cacheable.ts';
import { readCandidates } from '../../console-data/candidates.ts';
import { servePage } from '../../console-data/page.ts';
import { readSnapshot } from '../../console-data/read-snapshot.ts';
import { remember } from '../../console-data/remember.ts';
import { search } from '../../console-data/search.ts';
import type { Backdrop } from '../../console-data/snapshot.ts';
import { streetsOf } from '../../console-data/streets.ts';
import { readSubject } from '../../console-data/subject.ts';
import { type Viewer, viewerAt } from '../../console-data/viewer.ts';
import { partnerId } from '../../store/partner.ts';
import { id } from '../fields.ts';
import { LIMITS } from '../limits.ts';
import { Problem } from '../problem.ts';
import { type Call, type Route, route, Text } from '../route.ts';

const keyless = { method: 'GET', lambda: 'pages', access: 'public' } as const;
const watching = { method: 'GET', lambda: 'query', access: 'watcher', status: 200 } as const;
const WATCHED = '/console/markets/{market}';
const whole = z.coerce.number().int().min(0);

const viewerOf = ({ services, market, seat }: Call): Promise<Viewer> => viewerAt(services, market, seat);

export const consoleRoutes: Route[] = [
  route({
    ...keyless,
    name: 'getRoot',
    summary: 'Go to the console',
    path: '/',
    status: 302,
    handle: async () => new Text('', { 'content-type': 'text/plain', location: 'console' }),
  }),
  route({
    ...keyless,
    name: 'getConsole',
    summary: 'Open the console',
    path: '/console',
    status: 200,
    handle: getPage,
  }),
  route({
    ...watching,
    name: 'getSnapshot',
    summary: 'Watch the market',
    path: WATCHED,
    query: z.strictObject({ seen: whole.optional(), since: whole.default(0) }),
    handle: async (call) => readSnapshot(call.services, await viewerOf(call), call.query),
  }),
  route({
    ...watching,
    name: 'searchMarket',
    summary: 'Search the market',
    path: `${WATCHED}/search`,
    query: z.strictObject({ id: z.string().min(1).max(LIMITS.idBytes) }),
    handle: async (call) => search(call.services, await viewerOf(call), call.query.id),
  }),
  route({
    ...watching,
    name: 'getSubject',
    summary: 'Open a task or a worker',
    path: `${WATCHED}/subject`,
    query: z.strictObject({ task: id, owner: partnerId, ride: id, worker: id, partner: partnerId }).partial(),
    handle: async (call) => readSubject(call.services, await viewerOf(call), call.query),
  }),
  route({
    ...watching,
    name: 'listCandidates',
    summary: 'List the workers who could take a task',
    path: `${WATCHED}/candidates`,
    access: 'owner',
    query: z.strictObject({ task: id }),
    handle: async (call) => readCandidates(call.services, await viewerOf(call), call.query.task),
  }),
  route({
    ...watching,
    name: 'getFigures',
    summary: "Read the market's figures",
    path: `${WATCHED}/figures`,
    query: z.strictObject({ from: whole, to: whole }),
    handle: async (call) => readFigures(call.services, call.market.name, call.query, (await viewerOf(call)).owners),
  }),
  route({
    ...watching,
    name: 'getStreets',
    summary: "Draw the market's streets",
    path: `${WATCHED}/streets`,
    handle: getStreets,
  }),
];

async function getPage({ services, headers }: Call): Promise<Text> {
  const page = await remember(services, 'page', 'built', async () => {
    const built = await servePage(services.markets.values());
    if (!built) throw new Problem('not-found', "The console's page has not been built. Run `npm run build`.");
    return built;
  });
  return page(headers);
}

async function getStreets({ services, market, headers }: Call): Promise<Text> {
  const streets = await remember(services, `streets#${market.name}`, 'deployed', async () =>
    cacheable(
      JSON.stringify({
        streets: streetsOf(market.area, services.roadsOf(market)),
        scenery: services.demo?.scenery,
      } satisfies Backdrop),
      {
        'content-type': 'application/json',
        'cache-control': 'private, no-cache',
      },
    ),
  );
  return streets(headers);
}
