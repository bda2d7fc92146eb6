import { describe, expect, it } from 'vitest';
import { dispatch } from '../../../shared/engine/dispatch.ts';
import { createRandom } from '../../../shared/engine/random.ts';
import { batchOf, inner, pairsOf, settingsWith, task } from './fixtures.ts';

const onePair = (rest = {}) => batchOf([task('t', 10)], [inner('w', 1)], rest);
const pulls = ({ arms }) => arms.map((arm) => arm.pulls);

describe('overflow', () => {
  const tasks = [1, 2, 3, 4, 5].map((n) => task(`t${n}`, 10 - n, { time: n }));
  const dropped = (algorithm, workers, overrides) =>
    dispatch(algorithm, batchOf(tasks, workers), settingsWith(overrides), {}).dropped.map(({ id }) => id);

  it('drops nothing by default, or while less than a full batch is left', () => {
    expect(dropped('km', [], { batchSize: 4 })).toEqual([]);
    expect(dropped('km', [inner('w', 1)], { batchSize: 5, overflow: true })).toEqual([]);
  });

  it('drops the oldest down to half a batch, even with no worker about', () => {
    expect(dropped('km', [], { batchSize: 4, overflow: true })).toEqual(['t1', 't2', 't3']);
  });

  it.each(['km', 'winwin'])('spares the task that %s has assigned or is holding', (algorithm) => {
    expect(dropped(algorithm, [inner('w', 1)], { batchSize: 4, overflow: true })).toEqual(['t2', 't3']);
  });
});

describe('memory', () => {
  const afterTwoPulls = [1, 2].reduce((memory) => dispatch('ucb', onePair(), settingsWith(), memory).memory, {});

  it("keeps the bandit's arms while a market runs another algorithm", () => {
    expect(dispatch('winwin', onePair(), settingsWith(), afterTwoPulls).memory.arms).toEqual(afterTwoPulls.arms);
  });

  it('does not count a batch with an empty side as a pull', () => {
    expect(dispatch('ucb', onePair({ workers: [] }), settingsWith(), afterTwoPulls).memory).toEqual(afterTwoPulls);
  });

  it.each([
    [400, [1, 1, 1, 0, 0, 0]],
    [5, [2, 1]],
  ])("keeps each remaining arm's record when the maximum reward becomes %i", (maxReward, expected) => {
    expect(pulls(dispatch('ucb', onePair({ maxReward }), settingsWith(), afterTwoPulls).memory)).toEqual(expected);
  });

  it('averages an arm over its own pulls, and comes to favour the threshold that earns most', () => {
    // The cell is short of workers, so the worker takes a task only under a threshold of 5 or less.
    const batch = batchOf([task('a', 5), task('b', 5)], [inner('w', 1)], { maxReward: 12 });
    let memory = {};
    for (let n = 0; n < 100; n++) memory = dispatch('ucb', batch, settingsWith(), memory).memory;
    expect(memory.arms.map(({ meanUtility }) => meanUtility)).toEqual([3.5, 3.5, 0]);
    expect(pulls(memory)[2]).toBeLessThan(10);
  });
});

it('greedy passes over a rich task that nobody can reach', () => {
  const batch = batchOf([task('far', 40, { km: 50 }), task('near', 30)], [inner('w', 1)]);
  expect(pairsOf(dispatch('greedy', batch, settingsWith(), {}))).toEqual(['near:w']);
});

it('draws evenly across seeds that differ only by a fraction of an epoch second', () => {
  const tenths = new Array(10).fill(0);
  for (let ms = 0; ms < 10_000; ms++) tenths[Math.floor(createRandom(1, 1_700_000_000 + ms / 1000)() * 10)]++;
  expect(Math.min(...tenths)).toBeGreaterThan(900);
  expect(Math.max(...tenths)).toBeLessThan(1100);
});
