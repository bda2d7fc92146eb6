import { describe, expect, it } from 'vitest';
import { algorithmNames } from '../../../../shared/engine/algorithms/index.ts';
import { dispatch } from '../../../../shared/engine/dispatch.ts';
import { distanceKm } from '../../../../shared/engine/geo.ts';
import { routerOn } from '../../../../shared/engine/travel.ts';
import { fleetDocument, replayFleet } from '../../../../shared/study/fleet/replay.ts';
import { simulate } from '../../../../shared/study/fleet/simulate.ts';
import { syntheticCity } from '../../../../shared/study/fleet/synthetic-city.ts';
import { trafficOf } from '../../../../shared/study/fleet/traffic.ts';
import { settingsWith } from '../../engine/fixtures.ts';
import { at, mapOf } from '../../engine/roads/maps.ts';
import { trip } from './street.ts';

const settings = settingsWith({ beta: 0 });
const fleet = (innerFleet, outerFleet = 0, rest = {}) => ({
  innerFleet,
  outerFleet,
  taskDuration: 120,
  radius: 2,
  unitCost: 2,
  ...rest,
});

describe('one car', () => {
  const inner = [
    trip('early', 0, 0, 1000),
    trip('out', 1000, 0, 1000),
    trip('busy', 1100, 0, 1000),
    trip('back', 1590, 0, 1000),
  ];
  // No car is on duty for the first rider, who only marks the start.
  const city = { inner: [{ ...inner[0], time: -200 }, ...inner.slice(1)], outer: [] };
  const { run, result } = replayFleet(city, 'nearest', fleet(1, 0, { taskDuration: 15 }), settings);

  it("is away for the trip's recorded time, waits where it ended, and drives back at the hour's speed", () => {
    expect(city.inner.map((_, n) => run.days[0].rides.of(n))).toMatchObject([
      undefined,
      { time: 1000, pickupKm: 0 },
      undefined,
      { time: 1600, pickupKm: expect.closeTo(1, 3), pickupSeconds: expect.closeTo(300, 1) },
    ]);
    expect(result).toMatchObject({
      servedShare: 0.5,
      fares: 20,
      meanWaitSeconds: 5,
      meanArrivalSeconds: expect.closeTo(155, 1),
    });
  });

  it("drives by road when there is a map, at the hour's pace", () => {
    const roads = routerOn(mapOf('0,0 1000,0 oneway=yes', '1000,0 1000,400 0,400 0,0 oneway=yes'));
    const back = replayFleet(city, 'nearest', fleet(1, 0, { taskDuration: 15, roads }), settings).run.days[0].rides.of(
      3,
    );
    expect(back.pickupKm).toBeCloseTo(1.8, 2);
    expect(back.pickupSeconds).toBeCloseTo(
      (300 * roads.between(at(1000, 0), at(0, 0)).seconds) / roads.between(at(0, 0), at(1000, 0)).seconds,
      6,
    );
  });
});

it("gives the partner's own rider its car first, and adds what it is paid to its takings", () => {
  const city = {
    inner: [trip('start', -1000, 9000, 9500), trip('clash', 0, 0, 500), trip('later', 400, 500, 0)],
    outer: [trip('own', 0, 0, 500, { reward: 7 })],
  };
  const { run, result } = replayFleet(city, 'nearest', fleet(0, 1), settings);
  const payment = Math.round(500 * run.cars[0].reputation) / 100;
  expect([run.days[0].rides.of(1), run.days[0].rides.of(2).payment]).toEqual([undefined, payment]);
  expect(result.partner).toEqual({ servedShare: 1, takings: 7 + payment });
  expect(fleetDocument(city, fleet(0, 1), settings, []).withoutLending).toEqual({
    partner: { servedShare: 1, takings: 7 },
  });
});

it("gives each hour the median speed of its own short trips, and a thin hour everyone's", () => {
  const hour = (start, count, seconds) =>
    Array.from({ length: count }, (_, n) => trip('t', start + n, 0, 1000, { seconds }));
  const trafficAt = trafficOf([
    ...hour(0, 30, 360),
    trip('long', 40, 0, 9000, { seconds: 60 }),
    ...hour(3600, 11, 180),
    ...hour(7200, 2, 60),
  ]);
  expect([10, 3700, 7300, 1e6].map((time) => Math.round(trafficAt(time).speed))).toEqual([10, 20, 10, 10]);
});

const town = syntheticCity({ tasks: 500, seconds: 3600 }, 1);

it("shows an algorithm nobody early, and no trip's recorded time", () => {
  let seen = 0;
  simulate(town, fleet(80, 20, { speed: 99 }), settings, (batch, told, memory) => {
    expect(told.speed).toBe(99);
    for (const one of [...batch.tasks, ...batch.workers]) {
      seen++;
      if (one.time > batch.now || one.deadline < batch.now || 'seconds' in one) throw new Error(JSON.stringify(one));
    }
    return dispatch('nearest', batch, told, memory);
  });
  expect(seen).toBeGreaterThan(1000);
});

it.each(algorithmNames)('under %s, each car goes from one trip to the next, and is never on two', (algorithm) => {
  const { run, result } = replayFleet(town, algorithm, fleet(80, 20), settings);
  const rides = ['inner', 'outer'].flatMap((kind, firm) =>
    town[kind].flatMap((one, n) => (run.days[firm].rides.of(n) ? { trip: one, ...run.days[firm].rides.of(n) } : [])),
  );
  const free = [...run.cars];
  for (const { car, time, trip: served, pickupKm, pickupSeconds } of rides.sort((a, b) => a.time - b.time)) {
    expect(time >= free[car].time && time >= served.time && time <= served.time + 120 && pickupKm <= 2).toBe(true);
    expect(pickupKm).toBeCloseTo(distanceKm(free[car], served), 9);
    free[car] = { ...served.dropoff, time: time + pickupSeconds + served.seconds };
  }
  expect(result.assigned).toBeGreaterThan(150);
});

it('has horizon ahead of nearest in a city that is short of cars, and fair to each tenth', () => {
  const city = syntheticCity({}, 7);
  const [nearest, horizon] = ['nearest', 'horizon'].map(
    (name) => replayFleet(city, name, fleet(800, 250), settings).result,
  );
  expect(horizon.overallUtility).toBeGreaterThan(nearest.overallUtility);
  expect(horizon.servedShare).toBeGreaterThan(nearest.servedShare - 0.005);
  expect(horizon.meanArrivalSeconds).toBeLessThan(0.9 * nearest.meanArrivalSeconds);
  for (const [tenth, share] of Object.entries(nearest.servedShareOf))
    expect(horizon.servedShareOf[tenth]).toBeGreaterThan(0.85 * share);
});

it('has horizon fair to those bound furthest out when it can serve only half the riders', () => {
  const served = { nearest: 0, horizon: 0 };
  // One such city has too few of them to judge by.
  for (let seed = 1; seed <= 10; seed++) {
    const city = syntheticCity({ tasks: 3000 }, seed);
    for (const name of Object.keys(served))
      served[name] += replayFleet(city, name, fleet(120, 60), settings).result.servedShareOf.furthest;
  }
  expect(served.horizon / served.nearest).toBeGreaterThan(0.85);
});

it('has horizon serve at the first close, and as quickly as nearest, with cars to spare', () => {
  const [nearest, horizon] = ['nearest', 'horizon'].map(
    (name) => replayFleet(town, name, fleet(3000), settings).result,
  );
  expect(horizon.assigned).toBe(nearest.assigned);
  expect(horizon.meanWaitSeconds).toBeCloseTo(nearest.meanWaitSeconds, 0);
  expect(horizon.meanArrivalSeconds).toBeLessThan(1.03 * nearest.meanArrivalSeconds);
});
