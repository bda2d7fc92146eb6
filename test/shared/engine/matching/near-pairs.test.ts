import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { nearPairs } from '../../../../shared/engine/matching/near-pairs.ts';
import { inner, task } from '../fixtures.ts';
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

describe('with busy workers', () => {
  /** Workers finish 100 m apart, and each is worth more than any nearer one. With `isFree`, the last is free already. */
  function chosen({ count = 25, fields = {}, isFree = false, ...rules }) {
    const workers = Array.from({ length: count }, (_, n) => inner(`w${n + 1}`, 1, { km: 0.1 * n + 0.06, radius: 3 }));
    const weights = {
      of: (_, w, km) => 10 + w - km,
      heaviest: 10 + count,
      reachKm: (_, weight) => 10 + count - weight,
      isBusy: (w) => !isFree || w < count - 1,
    };
    return workers[nearPairs({ tasks: [task('t', 10, fields)], workers, ...rules }, weights).worker[0]].id;
  }

  it('weighs only those in the first circle that holds ten, for a task that is wanted at once', () => {
    expect([chosen({ count: 8 }), chosen({})]).toEqual(['w8', 'w10']);
  });

  it('looks past those who may not have the task', () => {
    expect(chosen({ barred: new Map([['t', new Set(['w3'])]]) })).toBe('w20');
  });

  it('weighs every free worker, and every busy one for a task that has a time', () => {
    expect([chosen({ isFree: true }), chosen({ fields: { pickupAt: 900 } })]).toEqual(['w25', 'w25']);
  });
});
