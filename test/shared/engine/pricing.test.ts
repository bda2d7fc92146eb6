import { describe, expect, it } from 'vitest';
import { outerPayment, pricePairs } from '../../../shared/engine/pricing.ts';
import { cellOf, shortageDegree, shortageDegrees } from '../../../shared/engine/shortage.ts';
import { batchOf, outer, settingsWith, task } from './fixtures.ts';

describe('shortage', () => {
  it.each([
    { tasks: 0, workers: 0, ratio: 1, degree: 0 },
    { tasks: 3, workers: 0, ratio: 1, degree: 1 },
    { tasks: 3, workers: 3, ratio: 1, degree: 0 },
    { tasks: 4, workers: 2, ratio: 1, degree: 0.6 },
    { tasks: 2, workers: 2, ratio: 2, degree: 0.6 },
  ])('is $degree with $tasks tasks and $workers workers at ratio $ratio', ({ tasks, workers, ratio, degree }) => {
    expect(shortageDegree(tasks, workers, ratio)).toBeCloseTo(degree, 12);
  });

  it('counts cells from the south-west, and puts the far edge and beyond in the last one', () => {
    const area = { south: 0, west: 0, north: 10, east: 10 };
    const at = (lat, lon) => cellOf(area, { lat, lon });
    expect([at(0, 0), at(2.5, 7.5), at(10, 10), at(11, -1)]).toEqual([0, 27, 99, 90]);
    expect(shortageDegrees(area, [{ lat: 2.5, lon: 7.5 }], [], 1).indexOf(1)).toBe(27);
  });

  it('has one cell in an area that is a single point', () => {
    expect(cellOf({ south: 1, west: 1, north: 1, east: 1 }, { lat: 1, lon: 1 })).toBe(0);
  });
});

describe('pricing', () => {
  // The near task shares a cell with both workers. The far one has a cell to itself, so it takes the whole pot.
  const [near, far] = [task('near', 20), task('far', 10, { km: 1.5 })];
  const price = (unitCostToNear, unitCostToFar) => {
    const workers = [outer('a', 1, { unitCost: unitCostToNear }), outer('b', 0.5, { unitCost: unitCostToFar })];
    const pairs = [
      { task: near, worker: workers[0], distanceKm: 1 },
      { task: far, worker: workers[1], distanceKm: 1 },
    ];
    const priced = pricePairs(pairs, batchOf([near, far], workers), settingsWith());
    return priced.map(({ task, payment, bonus }) => [task.id, payment, bonus]);
  };

  it('shares the pot by shortage and caps a payment at the reward', () => {
    expect(price(0, 0)).toEqual([
      ['near', 10, 0],
      ['far', 10, 7.5],
    ]);
  });

  it('prices again after leaving out a pair that earns its worker nothing', () => {
    expect(price(10, 0)).toEqual([['far', 5.5, 3]]);
  });

  it('leaves out a pair that only paid while another funded its bonus', () => {
    expect(price(10, 6)).toEqual([]);
  });

  it('pays whole cents, and neither more than a reward nor a cent less at the cap', () => {
    expect([1.15, 10.008].map((reward) => outerPayment({ alpha: 1 }, reward, 1, 5))).toEqual([1.15, 10]);
  });
});
