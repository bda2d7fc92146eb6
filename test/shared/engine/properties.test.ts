import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { algorithmNames } from '../../../shared/engine/algorithms/index.ts';
import { dispatch } from '../../../shared/engine/dispatch.ts';
import { distanceKm } from '../../../shared/engine/geo.ts';
import { outerRevenue, totalUtility } from '../../../shared/engine/utility.ts';
import { anySettings, batches, batchOf, inner, outer, pairsOf, settingsWith, task } from './fixtures.ts';
import { bruteForce, mayPair, paymentDue, utilityWithoutBonus } from './rules.ts';

const HALF_CENT = 0.0051;

const forAll = (maxSide, check) =>
  fc.assert(fc.property(batches(maxSide), anySettings, check), { seed: 1, numRuns: 200 });
const outerOf = (assignments) => assignments.filter(({ worker }) => worker.kind === 'outer');

describe.each(algorithmNames)('%s', (algorithm) => {
  it('uses nobody twice, keeps to range, skills, bars and minimums, pays by equation 3, and loses no outer worker money', async () => {
    let paid = 0;
    await forAll(12, (batch, settings) => {
      const { assignments } = dispatch(algorithm, batch, settings, {});
      const prices = algorithm === 'km' ? { ...settings, beta: 0 } : settings;
      const outerTasks = outerOf(assignments).map(({ task }) => task);
      paid += outerTasks.length;

      expect(new Set(assignments.flatMap(({ task, worker }) => [task, worker])).size).toBe(2 * assignments.length);
      for (const { task, worker, payment, bonus, ...rest } of assignments) {
        expect(mayPair(batch, task, worker)).toBe(true);
        expect(rest.distanceKm).toBeCloseTo(distanceKm(task, worker), 9);
        const due = worker.kind === 'outer' ? paymentDue(batch, prices, outerTasks, task, worker) : 0;
        expect(Math.abs(payment - due)).toBeLessThan(HALF_CENT);
        expect(payment).toBeLessThanOrEqual(task.reward);
        expect(bonus >= 0 && bonus <= payment).toBe(true);
        if (worker.kind === 'inner') continue;
        expect(payment).toBeGreaterThan(worker.unitCost * rest.distanceKm);
        expect(payment).toBeGreaterThanOrEqual(worker.minPayment ?? 0);
      }
    });
    expect(paid).toBeGreaterThan(100);
  });

  it('pays whole yen', async () => {
    let paid = 0;
    await forAll(6, (batch, settings) => {
      for (const { task, payment, bonus } of dispatch(algorithm, { ...batch, minorUnit: 1 }, settings, {})
        .assignments) {
        expect([payment % 1, bonus % 1, payment <= task.reward]).toEqual([0, 0, true]);
        paid += payment;
      }
    });
    expect(paid).toBeGreaterThan(100);
  });

  it('does not let a worker whose minimum is not met keep a task from one who would take it', () => {
    const workers = [outer('choosy', 1, { minPayment: 12 }), outer('willing', 0.6)];
    const decision = dispatch(algorithm, batchOf([task('t', 20)], workers), settingsWith({ maxHold: 0 }), {});
    expect(pairsOf(decision)).toEqual(['t:willing']);
  });

  it('decides the same again from memory that has been through JSON', async () => {
    await forAll(8, (batch, settings) => {
      const { memory } = dispatch(algorithm, { ...batch, now: 0, nextClose: 20 }, settings, {});
      const stored = JSON.parse(JSON.stringify(memory));
      expect(dispatch(algorithm, batch, settings, stored)).toEqual(dispatch(algorithm, batch, settings, memory));
    });
  });
});

it.each([
  ['km', 'inner', { omega: 1 }],
  ['winwin', 'overall', { maxHold: 0 }],
])('%s equals brute force on %s utility', async (algorithm, _, overrides) => {
  await forAll(6, (batch, anyOther) => {
    const settings = { ...anyOther, beta: 0, ...overrides };
    const { assignments } = dispatch(algorithm, batch, settings, {});
    const best = bruteForce(batch.tasks, batch.workers, (task, worker) =>
      utilityWithoutBonus(batch, settings, task, worker),
    );
    // The matching weighs payments before they are rounded to the cent.
    const rounding = 2 * HALF_CENT * batch.workers.filter(({ kind }) => kind === 'outer').length;
    expect(Math.abs(totalUtility(assignments, settings.omega) - best)).toBeLessThan(rounding + 1e-9);
  });
});

it.each(['km', 'winwin'])('of workers who tie, %s sends the nearest, in any order and any currency', (algorithm) => {
  const workers = [4.9, 0.01, 0, 2].map((km) => inner(`${km}`, 0.75, { km, radius: 5, deadline: 20 }));
  for (const reward of [0.5, 20, 500_000]) {
    for (const order of [workers, workers.toReversed()]) {
      expect(pairsOf(dispatch(algorithm, batchOf([task('t', reward)], order), settingsWith(), {}))).toEqual(['t:0']);
    }
  }
});

it('leaves no outer worker a profitable move when game reports an equilibrium, and admits it when there is none', async () => {
  const reports = { true: 0, false: 0 };
  await forAll(12, (batch, settings) => {
    const { assignments, equilibrium } = dispatch('game', batch, settings, {});
    reports[equilibrium]++;
    if (!equilibrium) return;
    for (const worker of batch.workers.filter(({ kind }) => kind === 'outer')) {
      const current = assignments.find((each) => each.worker === worker);
      for (const task of batch.tasks.filter((each) => mayPair(batch, each, worker))) {
        const holder = assignments.find((each) => each.task === task);
        if (holder?.worker.kind === 'inner') continue;
        const others = outerOf(assignments).filter((each) => each !== current && each !== holder);
        const payment = paymentDue(batch, settings, [task, ...others.map((each) => each.task)], task, worker);
        if (payment < worker.minPayment + HALF_CENT) continue;
        const toBeat = Math.max(current ? outerRevenue(current) : 0, holder ? outerRevenue(holder) : 0);
        expect(payment - worker.unitCost * distanceKm(task, worker)).toBeLessThan(toBeat + HALF_CENT);
      }
    }
  });
  expect(reports.true).toBeGreaterThan(100);
  expect(reports.false).toBeGreaterThan(0);
});
