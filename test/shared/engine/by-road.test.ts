import { describe, expect, it } from 'vitest';
import { algorithmNames } from '../../../shared/engine/algorithms/index.ts';
import { dispatch } from '../../../shared/engine/dispatch.ts';
import { bestPairs } from '../../../shared/engine/matching/best-pairs.ts';
import { nearPairs } from '../../../shared/engine/matching/near-pairs.ts';
import { createRandom } from '../../../shared/engine/random.ts';
import { legBetween, routerOn } from '../../../shared/engine/travel.ts';
import { obstacles } from '../../../shared/engine/unserved.ts';
import { batchOf, inner, outer, settingsWith, task } from './fixtures.ts';
import { expectOptimal } from './matching/certificate.ts';
import { at, gridMap, mapOf } from './roads/maps.ts';

/** Two banks 300 m apart, and a bridge 3 km along them. */
const river = routerOn(mapOf('0,0 1000,0 3000,0', '0,300 3000,300', '3000,0 3000,300'));
const rider = task('t', 20, at(100, 0));
const across = inner('across', 1, at(100, 300));
const settings = settingsWith({ maxHold: 0 });

describe.each(algorithmNames)('%s by road', (algorithm) => {
  it('passes over a worker across the river, and gives the way that is driven', () => {
    const batch = batchOf([rider], [across, outer('along', 0.6, at(900, 0))]);
    const { assignments } = dispatch(algorithm, { ...batch, roads: river }, settings, {});
    expect(assignments).toMatchObject([{ worker: { id: 'along' }, distanceKm: expect.closeTo(0.8, 2) }]);
  });

  it('makes no pair whose payment covers the straight line and not the road', () => {
    const batch = batchOf([rider], [outer('w', 1, { ...at(100, 300), radius: 9, unitCost: 3 })]);
    expect(dispatch(algorithm, batch, settings, {}).assignments).toHaveLength(1);
    expect(dispatch(algorithm, { ...batch, roads: river }, settings, {}).assignments).toEqual([]);
  });
});

it('says that a worker across the river is out of range', () => {
  expect(obstacles(batchOf([rider], [across], { roads: river }), settings, [rider])).toEqual(['no_worker_in_range']);
});

it("scales the map's times by the pace, whatever the speed", () => {
  const free = river.between(across, rider);
  expect(legBetween(across, rider, { speed: 99, pace: 2, roads: river })).toEqual({
    km: expect.closeTo(6.1, 1),
    seconds: 2 * free.seconds,
  });
});

it.each([
  [12, 15],
  [150, 200],
])('matches %i tasks and %i workers exactly on one-way streets, some of them off the map', (taskCount, workerCount) => {
  const roads = routerOn(gridMap(15));
  const random = createRandom(taskCount);
  const somewhere = () => at(1900 * random(), 1400 * random());
  const tasks = Array.from({ length: taskCount }, (_, n) => task(`t${n}`, 5 + 20 * random(), somewhere()));
  const workers = Array.from({ length: workerCount }, (_, n) =>
    inner(`w${n}`, 0.5 + random() / 2, { ...somewhere(), radius: 1.2 }),
  );
  const weigh = (t, w, km) => tasks[t].reward * workers[w].reputation - 3 * km;
  const graph = { taskCount, workerCount, task: [], worker: [], weight: [] };
  for (const t of tasks.keys()) {
    for (const w of workers.keys()) {
      const { km } = roads.between(workers[w], tasks[t]);
      if (km > 1.2) continue;
      graph.task.push(t);
      graph.worker.push(w);
      graph.weight.push(weigh(t, w, km));
    }
  }
  const sides = { tasks, workers, roads };
  expectOptimal(
    graph,
    bestPairs(sides, ({ reputation }) => ({ gain: reputation, costPerKm: 3, payShare: 0 })),
  );
  expectOptimal(
    graph,
    nearPairs(sides, { of: weigh, heaviest: 25, reachKm: (t, weight) => (tasks[t].reward - weight) / 3 }),
  );
});
