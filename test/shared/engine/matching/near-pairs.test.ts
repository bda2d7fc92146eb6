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
  /** The ids of the workers who are weighed for a task, if busy ones stand 100 m apart and a free one beyond them. */
  function weighed(rules = {}) {
    const busy = Array.from({ length: 25 }, (_, n) => inner(`b${n + 1}`, 1, { km: 0.1 * n + 0.06, radius: 3 }));
    const workers = [...busy, inner('free', 1, { km: 2.9, radius: 3 })];
    const ids = new Set();
    function of(_, w, km) {
      ids.add(workers[w].id);
      return 10 - km;
    }
    const weights = { of, heaviest: 10, reachKm: (_, weight) => 10 - weight, isBusy: (w) => w < busy.length };
    const { worker } = nearPairs({ tasks: [task('t', 10)], workers, ...rules }, weights);
    return { ids, chosen: workers[worker[0]].id };
  }

  it('weighs every free worker, and only the busy ones in the first circle that holds ten', () => {
    const { ids, chosen } = weighed();
    expect([...ids].sort()).toEqual([...Array.from({ length: 10 }, (_, n) => `b${n + 1}`), 'free'].sort());
    expect(chosen).toBe('b1');
  });

  it('looks past those who may not have the task', () => {
    const barred = new Map([['t', new Set(Array.from({ length: 22 }, (_, n) => `b${n + 1}`))]]);
    expect(weighed({ barred }).chosen).toBe('b23');
  });
});
