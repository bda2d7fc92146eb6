import { z } from 'zod';
import { loadPage, securityPolicy } from '../../console-data/page.ts';
import { readSnapshot } from '../../console-data/read-snapshot.ts';
import { Problem } from '../problem.ts';
import { type Call, type Route, route, Text } from '../route.ts';

const reading = { method: 'GET', lambda: 'query' } as const;

export const consoleRoutes: Route[] = [
  route({
    ...reading,
    name: 'getRoot',
    summary: 'Go to the console',
    path: '/',
    access: 'public',
    status: 302,
    handle: async () => new Text('', { 'content-type': 'text/plain', location: 'console' }),
  }),
  route({
    ...reading,
    name: 'getConsole',
    summary: 'Open the console',
    path: '/console',
    access: 'public',
    status: 200,
    handle: getPage,
  }),
  route({
    ...reading,
    name: 'getSnapshot',
    summary: 'Watch the market',
    path: '/console/markets/{market}',
    access: 'inner',
    query: z.strictObject({ seen: z.coerce.number().int().min(0).optional() }),
    status: 200,
    handle: ({ services, market, query }) => readSnapshot(services, market, query.seen),
  }),
];

async function getPage({ services }: Call): Promise<Text> {
  const page = await loadPage();
  if (!page) throw new Problem('not-found', "The console's page has not been built. Run `npm run build`.");
  return new Text(page.html, {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': securityPolicy(page, services.markets.values()),
    // Tile servers often admit requests by their origin.
    'referrer-policy': 'strict-origin',
  });
}
