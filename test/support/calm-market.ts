import { Partner } from '../faults/partner.ts';
import { World } from '../faults/world.ts';
import { testMarket } from './sandbox.ts';

/** Plays a story in a simulated market with two partners and no faults, and returns what the story does. */
export function inCalmMarket(overrides, story, options = {}) {
  const market = testMarket({ batchSeconds: 20, ...overrides });
  const world = new World(1, [market], options);
  return world.time.run(async () => {
    const inner = await new Partner(world, 'yellow', 'inner', market.name).join();
    const outer = await new Partner(world, 'green', 'outer', market.name).join();
    /** Lets time pass, and gives the data of all the inner platform's events of a type so far. */
    async function eventsAfter(seconds, type) {
      await world.time.sleep(seconds);
      await inner.readFeed();
      return inner.events('feed').flatMap((event) => (event.type === type ? event.data : []));
    }
    return story({ world, market, inner, outer, eventsAfter });
  });
}
