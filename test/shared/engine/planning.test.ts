import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { knowledgeFor } from '../../../shared/engine/algorithms/horizon/knowledge.ts';
import { Prospects } from '../../../shared/engine/algorithms/horizon/prospects.ts';
import { algorithmNames } from '../../../shared/engine/algorithms/index.ts';
import { dispatch } from '../../../shared/engine/dispatch.ts';
import { distanceKm } from '../../../shared/engine/geo.ts';
import { nearPairs } from '../../../shared/engine/matching/near-pairs.ts';
import { batches, batchOf, inner, outer, pairsOf, settingsWith, task } from './fixtures.ts';
import { bruteForce, mayPair } from './rules.ts';

// At the default speed, a kilometre takes 240 s. Batches close every 20 s.
const planning = settingsWith({ planAhead: true, maxHold: 0 });
const later = (id, pickupAt, rest = {}) => task(id, 20, { pickupAt, deadline: pickupAt + 180, ...rest });
const onDuty = (id, rest = {}) => inner(id, 0.8, { deadline: 9999, ...rest });

/** Ways are half as long again as the straight line, and a kilometre of them takes 300 s. */
const roads = {
  between: (from, to) => ({ km: 1.5 * distanceKm(from, to), seconds: 450 * distanceKm(from, to), estimated: false }),
  inRange: (tasks, workers) => ({
    firstOfWorker: [...workers.keys(), workers.length].map((w) => w * tasks.length),
    task: workers.flatMap(() => [...tasks.keys()]),
    km: workers.flatMap((worker) => tasks.map((one) => 1.5 * distanceKm(worker, one))),
  }),
};

describe.each(algorithmNames)('%s with planAhead', (algorithm) => {
  const decide = (tasks, workers, rest = {}, settings = planning) =>
    pairsOf(dispatch(algorithm, batchOf(tasks, workers, rest), settings, {}));
  function firstBooked(rest, settings) {
    for (let now = 20; now < 2000; now += 20) {
      if (decide([later('t', 1005)], [onDuty('w', { km: 1 })], { now, ...rest }, settings).length > 0) return now;
    }
  }

  it('books at the last close from which the worker is in time', () => {
    expect(firstBooked({})).toBe(760);
    expect(firstBooked({ roads })).toBe(540);
    expect(firstBooked({}, { ...planning, planAhead: false })).toBe(20);
  });

  it('leaves room for a decline where offers need an answer', () => {
    expect(firstBooked({ answerSeconds: 30 })).toBeLessThanOrEqual(760 - 30 - 20);
  });

  it('books a task that would be gone by the next close', () => {
    expect(decide([later('t', 5000, { deadline: 30 })], [onDuty('w')])).toEqual(['t:w']);
  });

  it('never books a busy worker', () => {
    expect(decide([task('t', 20)], [onDuty('w', { freeAt: 21 })])).toEqual([]);
    expect(decide([task('t', 20)], [onDuty('w', { freeAt: 20 })])).toEqual(['t:w']);
  });

  it('does not keep the only worker from a rider for a task that is far ahead', () => {
    expect(decide([later('t', 1500, { reward: 40 }), task('now', 10)], [onDuty('w')])).toEqual(['now:w']);
  });

  it.each([
    [{}, 261],
    [{ roads }, 471],
  ])('sends nobody to a pick-up after its shift', (rest, arrival) => {
    const until = (shiftEnds) => [onDuty('w', { km: 1, shiftEnds })];
    expect(decide([task('t', 20)], until(arrival), rest)).toEqual(['t:w']);
    expect(decide([task('t', 20)], until(arrival - 2), rest)).toEqual([]);
    expect(decide([later('t', 600, { deadline: 30 })], until(599), rest)).toEqual([]);
  });

  it('shares the bonus among the pairs that are booked, and not those that are only planned', () => {
    const tasks = [task('now', 10), task('unserved', 1), later('t', 400, { reward: 100, km: 10 })];
    const batch = batchOf(tasks, [outer('a', 1), outer('b', 1, { km: 10 })]);
    const { assignments } = dispatch(algorithm, batch, planning, {});
    expect(assignments.map(({ payment }) => payment)).toEqual([algorithm === 'km' ? 5 : 8]);
  });
});

describe.each(['horizon', 'nearest'])('a plan by %s', (algorithm) => {
  const decide = (tasks, workers, rest) => pairsOf(dispatch(algorithm, batchOf(tasks, workers, rest), planning, {}));
  const far = onDuty('far', { km: 1.3 });

  it.each([{}, { roads }])('waits for a worker who is about to finish next door, but not past the deadline', (rest) => {
    const workers = [far, onDuty('finishing', { freeAt: 80 })];
    expect(decide([task('t', 20, { deadline: 200 })], workers, rest)).toEqual([]);
    expect(decide([task('t', 20, { deadline: 70 })], workers, rest)).toEqual(['t:far']);
  });

  it('does not wait for a worker who would come later, or whose shift would be over', () => {
    const rider = [task('t', 20, { deadline: 2000 })];
    expect(decide(rider, [far, onDuty('slow', { freeAt: 500 })])).toEqual(['t:far']);
    expect(decide(rider, [far, onDuty('leaving', { freeAt: 80, shiftEnds: 70 })])).toEqual(['t:far']);
  });

  it('keeps for a later task the only worker who can reach it', () => {
    const tasks = [task('now', 20), later('t', 500, { km: -1.5 })];
    expect(decide(tasks, [onDuty('near'), onDuty('other', { km: 0.6 })])).toEqual(['now:other']);
  });

  it('does not count a later task toward overflow', () => {
    const batch = batchOf([later('a', 900), later('b', 900)], []);
    expect(dispatch(algorithm, batch, { ...planning, overflow: true, batchSize: 1 }, {}).dropped).toEqual([]);
  });
});

it("finds horizon's heaviest plan in an exchange, by its own weights", () => {
  const settings = { ...planning, exchange: true };
  const check = (given) => {
    const tasks = given.tasks.map((one, n) => ({
      ...one,
      platform: `f${n % 2}`,
      pickupAt: [undefined, 10, 700][n % 3],
      deadline: 900,
    }));
    const workers = given.workers.map((one, n) => ({
      ...one,
      platform: `f${n % 3}`,
      freeAt: 70 * (n % 4),
      shiftEnds: 4000 * (n + 1),
    }));
    fc.pre(tasks.length > 0);
    const batch = { ...given, tasks, workers };
    const past = dispatch('horizon', batchOf([task('t', 10)], [onDuty('w')]), settings, {}).memory.horizon;
    const learned = { ...past, meanWorth: [1, 1], firms: [['f0', 9, 30, 1]] };
    const prospects = new Prospects(batch, settings, knowledgeFor(batch, settings, learned));
    const weigh = (one, worker) =>
      mayPair(batch, one, worker)
        ? prospects.of(tasks.indexOf(one), workers.indexOf(worker), distanceKm(one, worker))
        : 0;
    expect(nearPairs(batch, prospects).totalWeight).toBeCloseTo(bruteForce(tasks, workers, weigh), 8);
  };
  fc.assert(fc.property(batches(6), check), { seed: 1, numRuns: 100 });
});
