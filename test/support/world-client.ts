import { toInvocation } from '../../cli/sandbox/gateway.ts';
import { Client } from '../../client/index.ts';
import { createRandom } from '../../shared/engine/random.ts';

export const WORLD_URL = 'https://api.example';

/** As much of a `Response` as the client reads. A real one's body is a stream, which would leave virtual time. */
export const reply = (status, body, headers = {}) => ({
  status,
  ok: status < 300,
  headers: new Headers(headers),
  text: async () => (typeof body === 'string' ? body : JSON.stringify(body)),
});

/** A `fetch` that reaches a simulated deployment through its gateway. */
export const fetchIn =
  (world) =>
  async (url, { method, headers, body }) => {
    const request = { method, url: url.slice(WORLD_URL.length), headers, body: body && Buffer.from(body) };
    const { lambda, event } = toInvocation(request);
    const response = await world.invoke(lambda, event);
    world.meter.add('HTTP API requests', 1);
    world.meter.add('bytes out', response?.body.length ?? 0);
    if (!response) return reply(502, { message: 'Internal Server Error' });
    const date = new Date(world.time.now * 1000).toUTCString();
    return reply(response.statusCode, response.body, { ...response.headers, date });
  };

/** The partner's client, on a simulated deployment's time. */
export function clientIn(world, market, key, options = {}) {
  const surroundings = { fetch: fetchIn(world), clock: world.services.clock, random: createRandom(1) };
  return new Client({ url: WORLD_URL, market, key, ...surroundings, ...options });
}
