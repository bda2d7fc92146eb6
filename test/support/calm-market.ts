import { expect } from 'vitest';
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
    return story({ world, market, inner, outer, eventsAfter, ...acting(world) });
  });
}

/** The same in an exchange of the members `a`, `b` and `c`, with its `host` and an `outer` partner. */
export function inCalmExchange(overrides, story) {
  const market = testMarket({ batchSeconds: 20, exchange: true, ...overrides });
  const world = new World(1, [market]);
  return world.time.run(async () => {
    const roles = { a: 'member', b: 'member', c: 'member', host: 'operator', outer: 'outer' };
    const partners = {};
    for (const [id, role] of Object.entries(roles))
      partners[id] = await new Partner(world, id, role, market.name).join();
    return story({ world, market, ...partners, ...acting(world) });
  });
}

/** What a story does most. */
export function acting(world) {
  return {
    /** Sends a request that must be taken, and returns its answer. */
    async send(partner, method, path, body?) {
      const answer = await partner.call(method, path, body);
      expect(answer.status, JSON.stringify(answer.body)).toBeLessThan(300);
      return answer.body;
    },
    /** Lets a batch close and settle, or lets so many seconds pass. */
    wait: (seconds = 25) => world.time.sleep(seconds),
    /** The data of all the events of a type that a partner has in its feed. */
    async told(partner, type) {
      await partner.readFeed();
      return partner.events('feed').flatMap((event) => (event.type === type ? event.data : []));
    },
  };
}
