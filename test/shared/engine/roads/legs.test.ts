import { expect, it } from 'vitest';
import { distanceKm } from '../../../../shared/engine/geo.ts';
import { createRandom } from '../../../../shared/engine/random.ts';
import { legsInRange, routeBetween } from '../../../../shared/engine/roads/index.ts';
import { at, gridMap, mapOf } from './maps.ts';

const KINDS = [
  '',
  '',
  '',
  'oneway=yes',
  'oneway=-1',
  'highway=primary',
  'access=destination',
  'access=private',
  'access=no',
  'maxspeed=90',
  'bridge=yes',
];

/** A grid of 8 by 8 junctions with streets of every kind, a gate, forbidden turns and two cut-off streets. */
function tangle(random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const [streets, turns] = [[], []];
  for (let x = 0; x <= 700; x += 100) {
    for (let y = 0; y <= 700; y += 100) {
      streets.push(
        `e${x}-${y}: ${x},${y} ${x + 100},${y} ${pick(KINDS)}`,
        `n${x}-${y}: ${x},${y} ${x},${y + 100} ${pick(KINDS)}`,
      );
      if (x > 0 && random() < 0.2)
        turns.push(`${pick(['no', 'only'])}_left_turn e${x - 100}-${y} ${x},${y} n${x}-${y}`);
    }
  }
  return mapOf(...streets, ...turns, '300,300 barrier=gate access=private', '-250,100 -250,300', '-250,500 -250,700');
}

function listed({ firstOfWorker, task, km, seconds }, workers) {
  return workers.flatMap((_, worker) =>
    Array.from(task.subarray(firstOfWorker[worker], firstOfWorker[worker + 1]), (own, n) => {
      const leg = firstOfWorker[worker] + n;
      return [worker, own, km[leg], seconds[leg]];
    }),
  );
}

it.each([
  ['more workers', 8, 60, () => 0.5],
  ['more tasks', 60, 8, () => 0.5],
  ['mixed radii', 15, 50, (random) => (random() < 0.1 ? 30 : random() * 0.6)],
])('with %s, the legs are exactly the routes that are within the radius', (_, taskCount, workerCount, radiusOf) => {
  for (let seed = 1; seed <= 12; seed++) {
    const random = createRandom(seed);
    const roads = seed % 4 === 0 ? gridMap(9, { twoWay: seed === 4 }) : tangle(random);
    const somewhere = () => (random() < 0.2 ? at(-250, random() * 1400) : at(random() * 800, random() * 800));
    const tasks = Array.from({ length: taskCount }, somewhere);
    const workers = Array.from({ length: workerCount }, () => ({ ...somewhere(), radius: radiusOf(random) }));
    Object.assign(workers[0], tasks[0]);

    const expected = workers.flatMap((worker, w) =>
      tasks.flatMap((task, t) => {
        const { km, seconds } = routeBetween(roads, worker, task);
        expect(km).toBeGreaterThanOrEqual(distanceKm(worker, task));
        return km <= worker.radius ? [[w, t, km, seconds]] : [];
      }),
    );
    const legs = legsInRange(roads, tasks, workers);
    expect(expected.length).toBeGreaterThan(10);
    expect(listed(legs, workers)).toEqual(expected);
    expect(legs.count).toBe(expected.length);
    expect(legsInRange(roads, tasks, workers)).toEqual(legs);
  }
});

it('a worker across a river is in range only if the way by the bridge is', () => {
  const roads = mapOf('0,0 0,2000', '150,0 150,2000', '0,2000 150,2000 bridge=yes');
  const workers = [1, 4, 4.2].map((radius) => ({ ...at(150, 0), radius }));
  expect(listed(legsInRange(roads, [at(0, 0)], workers), workers)).toEqual([
    [2, 0, expect.closeTo(4.15), expect.closeTo(498, 0)],
  ]);
});

it.each([1, 5])('a rider on an island gets only the workers who are on it, with %i riders', (count) => {
  const roads = mapOf('0,0 2000,0', '0,500 1500,500');
  const workers = [at(100, 0), at(900, 500), at(200, 0)].map((position) => ({ ...position, radius: 5 }));
  const { firstOfWorker } = legsInRange(roads, Array(count).fill(at(100, 500)), workers);
  expect([...firstOfWorker]).toEqual([0, 0, count, count]);
});

it('counts the positions that are off the map', () => {
  const workers = [at(0, 0), at(0, 900), at(0, -900), { lat: 0, lon: 0 }].map((position) => ({
    ...position,
    radius: 1,
  }));
  const legs = legsInRange(mapOf('0,0 2000,0'), [at(500, 190), at(0, 400)], workers);
  expect(legs).toMatchObject({ count: 3, tasksOffMap: 1, workersOffMap: 3 });
});

it('takes an empty side', () => {
  const roads = mapOf('0,0 2000,0');
  expect(legsInRange(roads, [at(0, 0)], []).count).toBe(0);
  expect([...legsInRange(roads, [], [{ ...at(0, 0), radius: 1 }]).firstOfWorker]).toEqual([0, 0]);
});
