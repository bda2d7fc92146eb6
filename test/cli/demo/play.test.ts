import { expect, test } from 'vitest';
import { playDemo } from '../../../cli/demo/play.ts';
import { demoSettings, namesOf, roadsOfTown } from '../../../cli/demo/setting.ts';
import { createTown, TOWN_SQUARE } from '../../../cli/demo/town.ts';
import { distanceKm } from '../../../shared/engine/geo.ts';
import { addPartner } from '../../../shared/live/partners/admin.ts';
import { World } from '../../faults/world.ts';
import { consoleOf } from '../../shared/live/console-data/asking.ts';
import { testMarket } from '../../support/sandbox.ts';
import { clientIn } from '../../support/world-client.ts';

const town = createTown();
const roads = roadsOfTown(town);

/** Plays the demo on simulated time while a story watches. None of its requests may be refused. */
function inDemo(members, overrides, story) {
  const exchange = members.length > 0;
  const market = testMarket({ ...demoSettings(exchange), exchange, roads: 'town', ...overrides });
  const world = new World(1, [market]);
  world.maps.set('town', roads);
  return world.time.run(async () => {
    const names = namesOf(members);
    const firms = {};
    for (const [id] of names) {
      const key = await addPartner(world.services, id, { role: exchange ? 'member' : id, markets: ['nyc'] });
      firms[id] = { client: clientIn(world, 'nyc', key, { gatherSeconds: 0 }), ...consoleOf({ world, key }) };
    }
    const [stopping, refusals] = [new AbortController(), []];
    const playing = playDemo({
      ...{ market, town, names, clock: world.services.clock, signal: stopping.signal },
      clientOf: (id) => firms[id].client,
      onOffer() {},
      onRefusal: ({ message }) => refusals.push(message),
    });
    await story({ world, ...firms });
    stopping.abort();
    await playing;
    expect(refusals).toEqual([]);
  });
}

const isOnStreet = (car) =>
  town.streets.some(({ ends: [a, b] }) => distanceKm(a, car) + distanceKm(car, b) - distanceKm(a, b) < 0.002);

test('within its first minute each firm has a borrowed ride, a balance and a stalled order, and another stalls later', () =>
  inDemo(['red', 'green', 'blue'], {}, async ({ world, red, green, blue }) => {
    const stalledOf = async (firm) =>
      (await firm.view()).board.attention.shown.filter(({ alert }) => alert.reason === 'stalled');
    await world.time.sleep(40);
    for (const firm of [red, green, blue]) {
      const { borrowed, own, free } = (await firm.view()).scene;
      expect(borrowed.count).toBeGreaterThan(0);
      expect([borrowed, own, free].flatMap(({ shown }) => shown).filter((car) => !isOnStreet(car))).toEqual([]);
      expect((await firm.client.getStatement()).balances.length).toBeGreaterThan(0);
      expect(await stalledOf(firm)).toHaveLength(1);
    }

    const [first] = await stalledOf(red);
    await red.client.reassignAssignment((await red.client.getTask(first.id)).assignment.id);
    await world.time.sleep(65);
    expect((await red.client.getTask(first.id)).assignment.stage).toBe('picked_up');
    expect((await stalledOf(red)).map(({ id }) => id === first.id)).toEqual([false]);
  }));

test("a one-way demo runs the paper's algorithms, and serves an order that the user posts", () =>
  inDemo([], { algorithm: 'winwin', currency: 'JPY' }, async ({ world, inner }) => {
    await world.time.sleep(3);
    await inner.client.postTasks({ id: 'my-task', ...TOWN_SQUARE, reward: 80, duration: 120 });
    await world.time.sleep(50);
    expect(await inner.client.getTask('my-task')).toMatchObject({
      status: 'assigned',
      assignment: { stage: 'arrived' },
    });
    const { today, scene } = await inner.view();
    expect(Math.min(today.completed, scene.forHire.count)).toBeGreaterThan(0);
  }));
