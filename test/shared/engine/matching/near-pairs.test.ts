import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { nearPairs } from '../../../../shared/engine/matching/near-pairs.ts';
import { allowedPairs } from './allowed-pairs.ts';
import { expectOptimal } from './certificate.ts';
import { places, randomBatch } from './random-batch.ts';

function provenBest(sides, costPerKm) {
  const { tasks, workers } = sides;
  const best = nearPairs(sides, {
    of: (t, w, km) => tasks[t].reward * workers[w].reputation - costPerKm * km,
    heaviest: Math.max(0, ...tasks.map(({ reward }) => reward)),
    reachKm: (t, weight) => (tasks[t].reward - weight) / costPerKm,
  });
  const termsOf = ({ reputation }) => ({ gain: reputation, costPerKm, payShare: 1e9 });
  expectOptimal(allowedPairs(sides, termsOf), best);
  return best;
}

const shapes = [
  ...places,
  [
    'one point, where everyone ties',
    { spreadDegrees: 0, task: () => ({ reward: 9 }), worker: () => ({ reputation: 1 }) },
  ],
  ['tasks in a crowd and workers all around', { task: (r) => ({ lat: 40.75 + r() / 1e3, lon: -73.98 }) }],
  ['many barred pairs', { barredShare: 0.5 }],
];

it('gives prices that prove its pairs best, on random batches', async () => {
  const count = fc.integer({ min: 0, max: 80 });
  const cases = fc.tuple(count, count, fc.constantFrom(...shapes), fc.constantFrom(0.001, 1, 30), fc.nat());
  const holds = ([tasks, workers, [, shape], costPerKm, seed]) => {
    provenBest(randomBatch(tasks, workers, { ...shape, seed }), costPerKm);
  };
  await fc.assert(fc.property(cases, holds), { seed: 1, numRuns: 200 });
});

it.each(shapes)('is exact on a larger batch in %s', (_, shape) => {
  expect(provenBest(randomBatch(250, 600, shape), 3).count).toBeGreaterThan(0);
});
