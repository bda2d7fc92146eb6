import { PartnerClient } from '../../../cli/traffic/partner-client.ts';

/** The command line's clients for a calm market. They keep its virtual time, so a busy machine changes nothing. */
export function clientsIn({ world, market, inner, outer }) {
  const origin = 'https://api.example';
  function clientOf({ key }) {
    async function fetch(url, { method, body }) {
      const answer = await world.request(key, method, url.slice(origin.length), body && JSON.parse(body));
      const headers = new Map([['content-type', 'application/json']]);
      return { status: answer.status, headers, text: async () => JSON.stringify(answer.body) };
    }
    return new PartnerClient(origin, market.name, key, { fetch, clock: world.services.clock });
  }
  return { inner: clientOf(inner), outer: clientOf(outer) };
}
