import { expect, it } from 'vitest';
import { auditMarket } from '../../../../cli/operations/audit.ts';
import { algorithmNames } from '../../../../shared/engine/algorithms/index.ts';
import { afterTrip, paceIn, travelIn } from '../../../../shared/market/pace.ts';
import { inCalmMarket } from '../../../support/calm-market.ts';
import { task, testMarket, worker } from '../../../support/sandbox.ts';
import { at, mapOf } from '../../engine/roads/maps.ts';

/** Two banks 500 m apart, with one bridge at the north end or at both ends. */
const banks = ['0,0 0,1000', '500,0 500,1000', '0,1000 500,1000'];
const maps = new Map([
  ['one bridge', mapOf(...banks)],
  ['two bridges', mapOf(...banks, '0,0 500,0')],
]);
const [west, east] = [at(0, 0), at(500, 0)];

const byRoad = (overrides, story) =>
  inCalmMarket({ roads: 'one bridge', ...overrides }, (parts) => {
    parts.world.maps = maps;
    return story(parts);
  });

it.each(algorithmNames)('%s goes by road for the radius, the distance and the ETA', (algorithm) =>
  byRoad({ algorithm }, async ({ inner, outer, eventsAfter }) => {
    await outer.call('POST', '/workers', worker('short', { ...east, radius: 1 }));
    await inner.call('POST', '/tasks', task('t1', west));
    expect(await eventsAfter(45, 'assignment.created')).toEqual([]);
    await inner.call('POST', '/workers', worker('long', { ...east, radius: 3 }));
    const [created] = await eventsAfter(45, 'assignment.created');
    expect(created).toMatchObject({ workerId: 'long', distanceKm: expect.closeTo(2.5, 1) });
    // In a straight line it would be 120 s.
    expect(created.etaSeconds).toBeGreaterThan(400);
    expect((await inner.call('GET', `/assignments/${created.assignmentId}`)).body.etaSeconds).toBe(created.etaSeconds);
  }),
);

it('quotes a worker up the street, behind any number across the river', () =>
  byRoad({}, async ({ inner, outer, eventsAfter }) => {
    const across = Array.from({ length: 50 }, (_, n) => worker(`w${n}`, { ...east, radius: 1 }));
    await outer.call('POST', '/workers', across);
    await eventsAfter(25);
    expect((await inner.call('POST', '/quotes', west)).body).toEqual({ available: false });
    await outer.call('POST', '/workers', worker('up', { ...at(0, 900), radius: 50 }));
    await eventsAfter(25);
    expect((await inner.call('POST', '/quotes', west)).body).toMatchObject({ available: true });
  }));

it('counts positions off the map, and audits batches whose map has been replaced', () =>
  byRoad({}, async ({ world, market, inner, eventsAfter }) => {
    for (const roads of ['one bridge', 'two bridges']) {
      world.deploy([{ ...market, roads }]);
      await inner.call('POST', '/workers', [worker(roads, { ...east, radius: 3 }), worker('far', at(9000, 0))]);
      await inner.call('POST', '/tasks', task(roads, west));
      await eventsAfter(25);
    }
    const distances = (await eventsAfter(0, 'assignment.created')).map(({ distanceKm }) => distanceKm.toFixed(1));
    expect(distances).toEqual(['2.5', '0.5']);
    expect(world.commits.map(({ output }) => output.summary.offMap)).toEqual([1, 1]);
    world.maps = new Map();
    expect(await auditMarket(world.services, 'nyc')).toMatchObject({ batches: 2, earlier: 0, findings: [] });
  }));

it('learns the pace against the map, and starts afresh on another', () => {
  const market = testMarket();
  const [roads, other] = maps.values();
  let pace = paceIn(market, undefined, roads);
  for (let n = 0; n < 200; n++) pace = afterTrip(market, pace, [west, east], 900, roads);
  const travel = travelIn(market, pace, roads);
  expect((travel.pace * travel.roads.between(west, east).seconds) / 900).toBeCloseTo(1, 1);
  expect([paceIn(market, pace, other).factor, paceIn(market, pace).factor]).toEqual([1, 1]);
});
