import { expect, it } from 'vitest';
import { countInWindow } from '../../../../shared/live/store/counters.ts';
import { inCalmMarket } from '../../../support/calm-market.ts';
import { task } from '../../../support/sandbox.ts';

const writesOf = ({ meter }, kind) => meter.parts.get('DynamoDB write units').get(kind) ?? 0;

it('holds a partner to its exact limit on one Lambda, with a write for every tenth request', () =>
  inCalmMarket({}, async ({ world, outer }) => {
    await world.time.sleep(5 - (world.time.now % 5));
    const request = () => world.request(outer.key, 'GET', '/v1/markets/nyc');
    const answers = await Promise.all(Array.from({ length: 990 }, request));
    for (let n = 0; n < 30; n++) answers.push(await request());
    expect(answers.findIndex(({ status }) => status === 429)).toBe(1000);
    expect(answers.slice(1000).every(({ status }) => status === 429)).toBe(true);
    expect(writesOf(world, 'rate')).toBe(102);
  }));

it('counts the requests of several Lambdas together, never too high and within two steps each', () =>
  inCalmMarket({}, async ({ world: { services, chance } }) => {
    const copies = Array.from({ length: 4 }, () => ({ ...services, deployment: { ...services.deployment } }));
    let highest = 0;
    for (let served = 1; served <= 1000; served++) {
      const count = await countInWindow(copies[served % 4], 'green', 5, 10);
      expect(count).toBeLessThanOrEqual(served);
      expect(count).toBeGreaterThan(served - 2 * 10 * copies.length);
      highest = count;
    }
    expect(highest).toBe(1000);
    expect(await countInWindow(chance.pick(copies), 'green', 10, 10)).toBe(1);
  }));

it('does not write down every success of a webhook that works', () =>
  inCalmMarket({}, async ({ world, inner, eventsAfter }) => {
    const tasks = Array.from({ length: 500 }, (_, n) => task(`t${n}`, { duration: 1 }));
    world.meter.reset();
    await inner.call('POST', '/tasks', tasks);
    await eventsAfter(45);
    expect(inner.events('webhook')).toHaveLength(500);
    // Only the first deliveries of two Lambdas, five each, find no note.
    expect(writesOf(world, 'partner')).toBeLessThanOrEqual(10);
    expect((await inner.call('GET', '/v1/webhook')).body.lastSuccessAt).toBeDefined();
  }));
