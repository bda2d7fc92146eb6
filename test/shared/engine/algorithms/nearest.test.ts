import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { dispatch } from '../../../../shared/engine/dispatch.ts';
import { distanceKm } from '../../../../shared/engine/geo.ts';
import { anySettings, batches, batchOf, inner, pairsOf, settingsWith, task } from '../fixtures.ts';
import { bruteForce, utilityWithoutBonus } from '../rules.ts';

it('makes the most pairs that the rules allow, and of those the shortest', async () => {
  const check = (batch, anyOther) => {
    const settings = { ...anyOther, beta: 0, omega: 0.5 };
    const isAllowed = (one, worker) => utilityWithoutBonus(batch, settings, one, worker) > 0;
    const workers = batch.workers.map((worker) => ({ ...worker, reputation: Math.max(0.01, worker.reputation) }));
    const best = bruteForce(batch.tasks, workers, (one, worker) =>
      isAllowed(one, worker) ? 100 - distanceKm(one, worker) : 0,
    );
    const { assignments } = dispatch('nearest', { ...batch, workers }, settings, {});
    expect(assignments.reduce((sum, pair) => sum + 100 - pair.distanceKm, 0)).toBeCloseTo(best, 8);
  };
  await fc.assert(fc.property(batches(6), anySettings, check), { seed: 1, numRuns: 200 });
});

it('sends everyone further, to serve one more', () => {
  const tasks = [0, 1.9, 3.8].map((km, n) => task(`t${n}`, 10, { km }));
  const workers = [1.9, 3.8, 5.7].map((km, n) => inner(`w${n}`, 1, { km }));
  expect(pairsOf(dispatch('nearest', batchOf(tasks, workers), settingsWith(), {}))).toEqual([
    't0:w0',
    't1:w1',
    't2:w2',
  ]);
});

it('takes no notice of reputation', () => {
  const workers = [inner('best', 1, { km: 0.2 }), inner('worst', 0, { km: 0.1 })];
  expect(pairsOf(dispatch('nearest', batchOf([task('t', 10)], workers), settingsWith(), {}))).toEqual(['t:worst']);
});
