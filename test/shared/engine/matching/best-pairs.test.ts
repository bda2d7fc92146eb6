import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { distanceKm } from '../../../../shared/engine/geo.ts';
import { bestPairs } from '../../../../shared/engine/matching/best-pairs.ts';
import { allowedPairs } from './allowed-pairs.ts';
import { weightings } from './batches.ts';
import { expectOptimal } from './certificate.ts';
import { places, randomBatch, type Shape } from './random-batch.ts';

function provenBest(batch, termsOf = weightings.km) {
  const best = bestPairs(batch, termsOf);
  expectOptimal(allowedPairs(batch, termsOf), best);
  return best;
}

const tract = (random) => ({ lat: 41.85 + Math.floor(random() * 5) / 80, lon: -87.6 - Math.floor(random() * 4) / 80 });

const hardShapes = [
  ['all weights are equal', { task: () => ({ reward: 10 }), worker: () => ({ kind: 'inner', reputation: 1 }) }],
  ['everyone is at one point', { spreadDegrees: 0 }],
  ['everyone is at a few tract centres', { task: tract, worker: tract }],
  ['rewards run from 0.01 to 100,000', { task: (r) => ({ reward: Math.round(10 ** (7 * r())) / 100 }) }],
  ['rewards differ by millionths', { task: (r) => ({ reward: 100 + r() / 1e4 }) }],
  [
    'only distance tells pairs apart',
    { task: () => ({ reward: 9 }), worker: () => ({ kind: 'outer', reputation: 1 }) },
  ],
  ['half the workers have no task in range', { worker: (r) => (r() < 0.5 ? { lat: 10 } : {}) }],
  ['half the workers have a reputation of 0', { worker: (r) => (r() < 0.5 ? { reputation: 0 } : {}) }],
  ['a third of the pairs are barred', { barredShare: 0.33 }],
] satisfies [string, Shape][];

describe.each(Object.entries(weightings))('with the weights of %s, the prices prove the pairs best', (_, termsOf) => {
  const batches = (least: number, most: number) => {
    const count = fc.integer({ min: least, max: most });
    const shape = fc.constantFrom<Shape>({}, ...[...hardShapes, ...places].map(([, each]) => each));
    return fc.tuple(count, count, shape, fc.nat());
  };
  const holds = ([tasks, workers, shape, seed]) => {
    provenBest(randomBatch(tasks, workers, { ...shape, seed }), termsOf);
  };

  it('on small random batches', async () => {
    await fc.assert(fc.property(batches(0, 90), holds), { seed: 1, numRuns: 150 });
  });

  it('on large random batches', async () => {
    await fc.assert(fc.property(batches(200, 1500), holds), { seed: 2, numRuns: 6, endOnFailure: true });
  });

  it.each(hardShapes)('when %s', (_, shape) => {
    provenBest(randomBatch(600, 700, shape), termsOf);
  });

  it.each(places)('across %s', (_, shape) => {
    provenBest(randomBatch(400, 300, shape), termsOf);
  });
});

it('solves the largest batch that the service states', () => {
  expect(provenBest(randomBatch(2000, 20_000, { spreadDegrees: 0.15 }), weightings.winwin).count).toBeGreaterThan(1900);
});

it('matches everyone when all stand at one point with equal weights', () => {
  const batch = randomBatch(500, 500, { ...hardShapes[0][1], spreadDegrees: 0 });
  expect(provenBest(batch)).toMatchObject({ count: 500, totalWeight: 5000 });
});

it.each([
  ['there is no task', randomBatch(0, 300)],
  ['there is no worker', randomBatch(300, 0)],
  ['no task is in range', randomBatch(300, 300, { worker: () => ({ lat: 10 }) })],
  ['every reputation is 0', randomBatch(300, 300, { worker: () => ({ reputation: 0 }) })],
])('makes no pair when %s', (_, batch) => {
  expect(provenBest(batch)).toMatchObject({ count: 0, totalWeight: 0 });
});

it('lists the pairs in order of task with their distances, the same way every time', () => {
  const batch = randomBatch(500, 600);
  const best = bestPairs(batch, weightings.winwin);
  expect(best.task).toEqual(best.task.toSorted());
  expect([...best.distanceKm]).toEqual(
    [...best.task].map((t, n) => distanceKm(batch.tasks[t], batch.workers[best.worker[n]])),
  );
  expect(bestPairs(structuredClone(batch), weightings.winwin)).toEqual(best);
});

it.each([
  [0.004, 0],
  [0.006, 1],
])('rounds an outer payment of %f to the cent before asking whether it covers the trip', (payShare, count) => {
  const shape: Shape = { spreadDegrees: 0, task: () => ({ reward: 1 }), worker: () => ({ kind: 'outer' }) };
  expect(bestPairs(randomBatch(1, 1, shape), () => ({ gain: 1, costPerKm: 0, payShare })).count).toBe(count);
});

describe.each([Number.NaN, Infinity, -Infinity])('%f is refused', (value) => {
  it.each(['lat', 'lon', 'reward'])("as a task's %s", (field) => {
    const batch = randomBatch(1, 1, { task: () => ({ [field]: value }) });
    expect(() => bestPairs(batch, weightings.km)).toThrow(`of task "t0" is ${value}, and must be a finite number`);
  });

  it.each(['lat', 'lon', 'radius', 'reputation', 'unitCost'])("as a worker's %s", (field) => {
    const batch = randomBatch(1, 1, { worker: () => ({ [field]: value }) });
    expect(() => bestPairs(batch, weightings.km)).toThrow(`of worker "w0" is ${value}, and must be a finite number`);
  });

  it.each(['gain', 'costPerKm', 'payShare'])('as the term %s', (term) => {
    const termsOf = () => ({ gain: 1, costPerKm: 0, payShare: 0, [term]: value });
    expect(() => bestPairs(randomBatch(1, 1), termsOf)).toThrow(`of worker "w0" is ${value}`);
  });
});

it('refuses a negative cost, which would make far tasks the heavier', () => {
  const termsOf = () => ({ gain: 1, costPerKm: -1, payShare: 0 });
  expect(() => bestPairs(randomBatch(1, 1), termsOf)).toThrow('is -1, and must be 0 or more');
});
