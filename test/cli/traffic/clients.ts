import { Feed } from '../../../cli/traffic/feed.ts';
import { clientIn } from '../../support/world-client.ts';

/** The command line's clients for a calm market. They keep its virtual time, so a busy machine changes nothing. */
export function clientsIn({ world, market, ...partners }) {
  const [inner, outer] = [partners.inner, partners.outer].map(({ key }) =>
    clientIn(world, market.name, key, { gatherSeconds: 0 }),
  );
  return { inner, outer, feed: new Feed(inner), clock: world.services.clock };
}
