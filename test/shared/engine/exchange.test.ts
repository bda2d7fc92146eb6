import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { algorithmNames } from '../../../shared/engine/algorithms/index.ts';
import { dispatch } from '../../../shared/engine/dispatch.ts';
import { obstacles } from '../../../shared/engine/unserved.ts';
import { batches, batchOf, inner, outer, pairsOf, settingsWith, task } from './fixtures.ts';

const exchange = settingsWith({ exchange: true });
const of = (platform, rest = {}) => ({ platform, ...rest });
const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));

describe.each(['horizon', 'nearest'])('an exchange under %s', (algorithm) => {
  const decide = (tasks, workers, rest = {}, settings = exchange) =>
    dispatch(algorithm, batchOf(tasks, workers, rest), settings, {});

  it('lends both ways in one batch at the flat share, and pays nothing within a firm', () => {
    const tasks = [task('a1', 10, of('a')), task('b1', 12.34, of('b', { km: 10 })), task('a2', 9, of('a', { km: 20 }))];
    const workers = [
      inner('b', 0.1, of('b')),
      inner('a', 1, of('a', { km: 10 })),
      inner('own', 1, of('a', { km: 20 })),
    ];
    expect(decide(tasks, workers).assignments.map(({ worker, payment, bonus }) => [worker.id, payment, bonus])).toEqual(
      [
        ['b', 8, 0],
        ['a', 9.87, 0],
        ['own', 0, 0],
      ],
    );
  });

  it("gives a tie to the firm's own worker, and takes a borrowed one who is much nearer", () => {
    const both = (km) => [inner('theirs', 1, of('b')), inner('ours', 0.5, of('a', { km }))];
    expect(pairsOf(decide([task('t', 10, of('a'))], both(0)))).toEqual(['t:ours']);
    expect(pairsOf(decide([task('t', 10, of('a'))], both(1.5)))).toEqual(['t:theirs']);
  });

  it.each([
    ['a task that is ownOnly', { ownOnly: true }, {}, {}],
    ['a worker who is ownOnly', {}, { ownOnly: true }, {}],
    ['terms', {}, {}, { mayLend: (lender, borrower) => !(lender === 'b' && borrower === 'a') }],
  ])('keeps %s, and the cause tells nothing of the worker', (_, ofTask, ofWorker, rest) => {
    const tasks = [task('t', 10, of('a', ofTask))];
    const worker = (firm) => [inner('w', 1, of(firm, ofWorker))];
    expect(pairsOf(decide(tasks, worker('b'), rest))).toEqual([]);
    expect(obstacles(batchOf(tasks, worker('b'), rest), exchange, tasks)).toEqual(['no_worker_in_range']);
    expect(pairsOf(decide(tasks, worker('a'), rest))).toEqual(['t:w']);
  });

  it.each([10, 300])("serves a firm's own rider beside a flood of %i nearer and dearer tasks", (count) => {
    const workers = many(3, (n) => inner(`b${n}`, 0.8, of('b')));
    let memory = {};
    for (let now = 20; now <= 200; now += 20) {
      const flood = many(count, (n) => task(`a${n}`, 400, of('a', { time: now - 10 })));
      const tasks = [...flood, task('theirs', 5, of('b', { km: 1.5, time: now - 1 }))];
      const decision = dispatch(algorithm, batchOf(tasks, workers, { now }), exchange, memory);
      expect(decision.assignments.map((pair) => pair.task.id)).toContain('theirs');
      ({ memory } = decision);
    }
  });

  it('counts overflow for each firm by itself', () => {
    const tasks = [task('older', 5, of('b')), ...many(4, (n) => task(`a${n}`, 5, of('a')))];
    const { dropped } = decide(tasks, [], {}, { ...exchange, overflow: true, batchSize: 4 });
    expect(dropped.map(({ id }) => id)).toEqual(['a0', 'a1']);
  });

  it('keeps every rule in crowded batches', () => {
    const firm = (n) => 'abc'[n % 3];
    const mayLend = (lender, borrower) => lender + borrower !== 'ab';
    const check = (given, planAhead) => {
      const tasks = given.tasks.map((one, n) => ({ ...one, platform: firm(n * n), ownOnly: n % 5 === 1 }));
      const workers = given.workers.map((one, n) => ({ ...one, platform: firm(n), ownOnly: n % 7 === 2 }));
      const { assignments } = decide(tasks, workers, { mayLend }, { ...exchange, planAhead });
      expect(new Set(assignments.flatMap((pair) => [pair.task, pair.worker])).size).toBe(2 * assignments.length);
      for (const { task, worker, payment, distanceKm } of assignments) {
        if (worker.kind === 'inner' && worker.platform === task.platform) expect(payment).toBe(0);
        else {
          expect(mayLend(worker.platform, task.platform) && !task.ownOnly && !worker.ownOnly).toBe(true);
          expect(payment).toBeCloseTo(0.8 * task.reward, 2);
          expect(payment).toBeGreaterThan(worker.unitCost * distanceKm);
          expect(payment).toBeGreaterThanOrEqual(worker.minPayment ?? 0);
        }
      }
    };
    fc.assert(fc.property(batches(14), fc.boolean(), check), { seed: 1, numRuns: 100 });
  });
});

describe('a firm that has been lending', () => {
  const next = (platform, km = 0) => of(platform, { time: 30, km });
  const decide = (tasks, firms) => {
    const { memory } = dispatch('horizon', batchOf([task('t', 10, of('a'))], [inner('w', 1, of('a'))]), exchange, {});
    const batch = batchOf(tasks, [inner('w', 1, next('b'))], { now: 40 });
    return pairsOf(dispatch('horizon', batch, exchange, { horizon: { ...memory.horizon, firms } }));
  };

  it('has its riders go first', () => {
    const tasks = [task('richer', 20, next('a')), task('own', 10, next('b'))];
    expect(decide(tasks, [])).toEqual(['richer:w']);
    expect(decide(tasks, [['b', 20, 20, 0]])).toEqual(['own:w']);
  });

  it('keeps its worker back only while it is missing riders of its own', () => {
    const tasks = [task('t', 10, next('a', 0.5))];
    expect(decide(tasks, [['b', 20, 20, 0]])).toEqual(['t:w']);
    expect(decide(tasks, [['b', 20, 20, 3]])).toEqual([]);
  });

  it('is remembered only in an exchange, and only for a while', () => {
    const recordsAfter = (settings, hours) => {
      let memory = {};
      for (let n = 0; n < hours; n++) {
        const at = (firm) => of(`${firm}${n}`, { time: 3600 * n });
        const batch = batchOf([task('t', 10, at('a'))], [inner('w', 1, at('b'))], { now: 3600 * n });
        ({ memory } = dispatch('horizon', batch, settings, memory));
      }
      return memory.horizon.firms;
    };
    expect(recordsAfter(exchange, 1)).toEqual([
      ['a0', -1, 1, 0],
      ['b0', 1, 0, 0],
    ]);
    expect(recordsAfter(exchange, 50).length).toBeLessThan(10);
    expect(recordsAfter(settingsWith(), 1)).toBeUndefined();
  });
});

describe.each(algorithmNames)('a one-way market under %s', (algorithm) => {
  const decide = (tasks, workers, rest, changes) =>
    dispatch(algorithm, batchOf(tasks, workers, rest), settingsWith({ maxHold: 0, ...changes }), {});

  it('pays exactly the payShare, whatever the reputation and the shortage', () => {
    const tasks = many(3, (n) => task(`t${n}`, 10));
    // Equation 3 could not meet this minimum.
    const { assignments } = decide(tasks, [outer('w', 0.1, { minPayment: 7 })], {}, { payShare: 0.7 });
    expect(assignments).toMatchObject([{ payment: 7, bonus: 0 }]);
    expect(pairsOf(decide(tasks, [outer('w', 1, { minPayment: 7.01 })], {}, { payShare: 0.7 }))).toEqual([]);
  });

  it('keeps outer workers off a task that is ownOnly', () => {
    expect(pairsOf(decide([task('t', 10, { ownOnly: true })], [outer('w', 1)]))).toEqual([]);
  });

  it('books the worker whom a dispatcher chose, and nobody in its place', () => {
    const tasks = [task('rich', 50), task('chosen', 2, { km: 1.5 })];
    const reserved = new Map([['chosen', 'w']]);
    expect(pairsOf(decide(tasks, [inner('w', 1)], { reserved }))).toEqual(['chosen:w']);
    expect(pairsOf(decide(tasks, [inner('w', 1, { radius: 1 })], { reserved }))).toEqual(['rich:w']);
    expect(pairsOf(decide(tasks.slice(1), [inner('other', 1)], { reserved }))).toEqual([]);
  });
});
