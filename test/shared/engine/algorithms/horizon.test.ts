import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { knowledgeFor } from '../../../../shared/engine/algorithms/horizon/knowledge.ts';
import { Prospects } from '../../../../shared/engine/algorithms/horizon/prospects.ts';
import { dispatch } from '../../../../shared/engine/dispatch.ts';
import { distanceKm } from '../../../../shared/engine/geo.ts';
import { nearPairs } from '../../../../shared/engine/matching/near-pairs.ts';
import { createRandom } from '../../../../shared/engine/random.ts';
import { anySettings, batches, batchOf, inner, outer, pairsOf, settingsWith, task } from '../fixtures.ts';
import { bruteForce, mayPair } from '../rules.ts';

const settings = settingsWith();
const place = (km) => ({ lat: task('', 1, { km }).lat, lon: 0 });
const [BUSY, QUIET] = [place(0), place(-8)];

/** What is learned from ten minutes with three riders for each driver at 0 km, and an idle driver 8 km south. */
function afterRush(rushSettings = settings, scale = 1) {
  let memory = {};
  for (let now = 20; now <= 600; now += 20) {
    const present = { time: now - 1, deadline: now + 100 };
    const tasks = Array.from({ length: 30 }, (_, n) =>
      task(`t${now}-${n}`, 10 * scale, { ...present, dropoff: place(n % 2 ? 0 : 3) }),
    );
    const workers = Array.from({ length: 10 }, (_, n) => inner(`w${n}`, 0.75, present));
    ({ memory } = dispatch(
      'horizon',
      batchOf(tasks, [...workers, inner('idle', 0.75, { km: -8, deadline: 999 })], { now }),
      rushSettings,
      memory,
    ));
  }
  return memory;
}
const next = { time: 610, deadline: 700 };
const decide = (tasks, workers, memory, used = settings) =>
  pairsOf(dispatch('horizon', batchOf(tasks, workers, { now: 620 }), used, memory));

describe('where nothing is scarce', () => {
  it('sends the driver at the door, not an equal one 4.9 km off, nor a better one 200 m off', () => {
    const workers = [inner('far', 0.75, { km: 4.9, radius: 5 }), inner('better', 1, { km: 0.2 }), inner('door', 0.75)];
    expect(decide([task('t', 20)], workers, {})).toEqual(['t:door']);
  });

  it.each([0, 1.9, 4.9, 45])('assigns at once to a lone driver %f km off with a reputation of 0', (km) => {
    expect(decide([task('t', 5, { dropoff: QUIET })], [inner('w', 0, { km, radius: 50 })], {})).toEqual(['t:w']);
  });

  it("prefers the platform's own driver to a partner's in the same place", () => {
    expect(decide([task('t', 20)], [outer('theirs', 0.75), inner('ours', 0.75)], {})).toEqual(['t:ours']);
  });

  it.each([1, 2, 5])('serves %i riders with as many drivers, batch after batch', (count) => {
    const random = createRandom(count);
    let memory = {};
    for (let now = 20; now <= 1000; now += 20) {
      const near = () => ({ km: random(), time: now - 1 });
      const tasks = Array.from({ length: count }, (_, n) =>
        task(`t${n}`, 5 + 40 * random(), { ...near(), dropoff: QUIET }),
      );
      const workers = Array.from({ length: count }, (_, n) => inner(`w${n}`, 0.75, near()));
      const decision = dispatch(
        'horizon',
        batchOf([task('unreachable', 9, { km: 50 }), ...tasks], workers, { now }),
        settings,
        memory,
      );
      expect(decision.assignments).toHaveLength(count);
      ({ memory } = decision);
    }
    if (count === 1) expect(memory.horizon.places).toEqual([]);
  });

  it('serves poor trips at once after a rush, when there are drivers enough for all', () => {
    const tasks = [1.9, 1.8, 50].map((km) => task(`t${km}`, 2, { ...next, km, dropoff: QUIET }));
    expect(decide(tasks, [inner('a', 0.75, next), inner('b', 0.75, next)], afterRush())).toHaveLength(2);
    expect(decide(tasks, [inner('a', 0.75, next)], afterRush())).toEqual([]);
  });

  // There are two riders for the one driver, as a lone rider is served whatever was learned.
  it.each([
    [20, []],
    [8 * 3600, ['t2:w']],
  ])('%i s after a rush, with nothing since, a driver and two poor trips make %j', (gap, pairs) => {
    const present = { time: 590 + gap, deadline: 700 + gap };
    const tasks = [2, 1].map((reward) => task(`t${reward}`, reward, { ...present, km: 1.9, dropoff: QUIET }));
    const batch = batchOf(tasks, [inner('w', 0.75, present)], { now: 600 + gap });
    expect(pairsOf(dispatch('horizon', batch, settings, afterRush()))).toEqual(pairs);
  });
});

describe.each([
  ['at first', () => ({})],
  ['after a rush', afterRush],
])("among a firm's own drivers %s", (_, memoryOf) => {
  const bothWays = (tasks, workers, used) =>
    [workers, workers.toReversed()].flatMap((order) => decide(tasks, order, memoryOf(), used));

  it.each([
    ['a good trip', task('t', 30, { ...next, dropoff: BUSY })],
    ['a poor one', task('t', 1, { ...next, km: 1.9, dropoff: QUIET })],
  ])('gives %s to the one who has waited longer, however they are rated', (_, trip) => {
    const workers = [inner('fresh', 1, next), inner('waited', 0.1, { ...next, time: 600 })];
    expect(bothWays([trip], workers)).toEqual(['t:waited', 't:waited']);
  });

  it('gives the richer trip to the better rated only with favourReputation', () => {
    const tasks = [task('rich', 40, { ...next, dropoff: BUSY }), task('poor', 10, { ...next, dropoff: BUSY })];
    const workers = [inner('good', 1, next), inner('bad', 0.5, next)];
    const favouring = settingsWith({ favourReputation: 1 });
    expect(new Set(bothWays(tasks, workers, favouring))).toEqual(new Set(['poor:bad', 'rich:good']));
    const swapped = workers.map((worker) => ({ ...worker, reputation: 1.5 - worker.reputation }));
    expect(bothWays(tasks, swapped)).toEqual(bothWays(tasks, workers));
  });
});

describe('after a rush', () => {
  const toEither = (order) =>
    order([task('in', 10, { ...next, km: -4, dropoff: BUSY }), task('out', 10, { ...next, km: -4, dropoff: QUIET })]);
  const between = [inner('w', 0.75, { ...next, km: -4 })];

  it('takes, of two like trips, the one that ends where drivers are wanted', () => {
    for (const order of [(two) => two, (two) => two.toReversed()])
      expect(decide(toEither(order), between, afterRush())).toEqual(['in:w']);
  });

  it('sends the driver whom nobody else needs', () => {
    const workers = [
      inner('needed', 0.75, { ...next, radius: 5 }),
      inner('spare', 0.75, { ...next, km: -8, radius: 5 }),
    ];
    expect(decide([task('t', 100, { ...next, km: -3.9 })], workers, afterRush())).toEqual(['t:spare']);
  });

  it.each([
    [1, 'rich:w'],
    [0.6, 'near:w'],
  ])('weighs a far rich trip against a near one, when the share served is %f', (servedShare, pair) => {
    const memory = {
      horizon: { ...afterRush().horizon, servedShare, priorities: [], places: [], districts: [], meanWorth: [0, 0] },
    };
    const tasks = [task('near', 10, next), task('rich', 20, { ...next, km: 0.8 })];
    expect(decide(tasks, [inner('w', 0.75, next)], memory)).toEqual([pair]);
  });

  it('still gives work to a driver with a reputation of 0', () => {
    const tasks = ['a', 'b'].map((id) => task(id, 10, { ...next, dropoff: BUSY }));
    expect(decide(tasks, [inner('w', 0, next)], afterRush())).toHaveLength(1);
  });

  it('has learned the same in any currency', () => {
    const [dollars, dong] = [afterRush().horizon, afterRush(settings, 25_000).horizon];
    expect(dong.places).toEqual(dollars.places.map((value) => expect.closeTo(value, 4)));
    expect(dollars.places.length).toBeGreaterThan(0);
  });
});

it.each([
  ['keeps back a worker whose short offer is a heartbeat', (n) => `w${n}`, []],
  ['uses a worker whose short offer is its last', (n, now) => `w${n}-${now}`, ['t2:ending']],
])('%s', (_, idOf, pairs) => {
  let memory = afterRush();
  for (let now = 601; now < 615; now++) {
    const elsewhere = Array.from({ length: 10 }, (_, n) => inner(idOf(n, now), 0.75, { km: -20, deadline: now }));
    ({ memory } = dispatch('horizon', batchOf([task('none', 10, next)], elsewhere, { now }), settings, memory));
  }
  const poor = [2, 1].map((reward) => task(`t${reward}`, reward, { ...next, km: 1.9, dropoff: QUIET }));
  expect(decide(poor, [inner('ending', 0.75, { time: 610, deadline: 625 })], memory)).toEqual(pairs);
});

it('when blind, decides and learns exactly as if no task had a drop-off', () => {
  const random = createRandom(1);
  let [blind, ignorant] = [{}, {}];
  for (let now = 20; now < 400; now += 20) {
    const somewhere = () => ({ km: 6 * random(), time: now - 1 });
    const tasks = Array.from({ length: 20 }, (_, n) => task(`t${n}`, 5 + 20 * random(), somewhere()));
    const workers = Array.from({ length: 8 }, (_, n) => inner(`w${n}`, 0.8, somewhere()));
    const going = tasks.map((one) => ({ ...one, dropoff: place(20 * random()) }));
    const seen = dispatch('horizon', batchOf(going, workers, { now }), settingsWith({ blind: true }), blind);
    const unseen = dispatch('horizon', batchOf(tasks, workers, { now }), settings, ignorant);
    expect([pairsOf(seen), seen.memory]).toEqual([pairsOf(unseen), unseen.memory]);
    [blind, ignorant] = [seen.memory, unseen.memory];
  }
});

it('is not thrown by one wild fare', () => {
  const wild = [1e9, 1e9].map((reward, n) => task(`wild${n}`, reward, next));
  const { memory } = dispatch('horizon', batchOf(wild, [inner('w', 1, next)], { now: 615 }), settings, afterRush());
  expect(memory.horizon.typical.reward).toBeLessThan(11);
  const usual = ['a', 'b'].map((id) => task(id, 10, { ...next, dropoff: BUSY }));
  expect(decide(usual, [inner('w', 0.75, next)], memory)).toHaveLength(1);
});

it('finds the heaviest matching by its own weights, with skills and minimums', async () => {
  const memory = afterRush();
  const check = (given, used) => {
    const batch = {
      ...given,
      now: 620,
      nextClose: 640,
      tasks: given.tasks.map((one, n) => ({ ...one, dropoff: place(n) })),
    };
    const prospects = new Prospects(batch, used, knowledgeFor(batch, used, memory.horizon));
    const weigh = (one, worker) =>
      mayPair(batch, one, worker)
        ? prospects.of(batch.tasks.indexOf(one), batch.workers.indexOf(worker), distanceKm(one, worker))
        : 0;
    expect(nearPairs(batch, prospects).totalWeight).toBeCloseTo(bruteForce(batch.tasks, batch.workers, weigh), 8);
  };
  await fc.assert(fc.property(batches(6), anySettings, check), { seed: 1, numRuns: 200 });
});
