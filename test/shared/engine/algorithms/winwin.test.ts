import { describe, expect, it } from 'vitest';
import { dispatch } from '../../../../shared/engine/dispatch.ts';
import { batchOf, inner, outer, pairsOf, settingsWith, task } from '../fixtures.ts';

const winwin = (batch, memory = {}, overrides = {}) => dispatch('winwin', batch, settingsWith(overrides), memory);

/** Memory after a few batches, ending at time 0, in each of which a task of this reward went unserved. */
function afterUnservedTasksOf(reward) {
  return [-60, -40, -20, 0].reduce((memory, now) => {
    const gone = { time: now, deadline: now };
    const tasks = [task(`a${now}`, reward, gone), task(`b${now}`, reward, gone)];
    return winwin(batchOf(tasks, [inner(`w${now}`, 0.5, gone)], { now }), memory).memory;
  }, {});
}

describe('holding', () => {
  const [t, w] = [task('t', 10, { time: 1 }), inner('w', 0.6, { time: 1 })];

  it('gives a held task to a better worker who comes in the meantime', () => {
    const first = winwin(batchOf([t], [w]));
    const second = winwin(batchOf([t], [w, inner('better', 0.9, { time: 30 })], { now: 40 }), first.memory);
    expect([pairsOf(first), pairsOf(second)]).toEqual([[], ['t:better']]);
    expect(second.memory.held).toEqual([]);
  });

  it.each([
    ['the task would expire', batchOf([{ ...t, deadline: 39 }], [w]), {}],
    ['the worker would leave', batchOf([t], [{ ...w, deadline: 39 }]), {}],
    ['a late tick could outlast the task', batchOf([{ ...t, deadline: 42 }], [w], { nextClose: 45 }), {}],
    ['maxHold is 0', batchOf([t], [w]), { maxHold: 0 }],
    ['the next close is further off than maxHold', batchOf([t], [w]), { maxHold: 19 }],
  ])('assigns at once when %s', (_, batch, overrides) => {
    expect(pairsOf(winwin(batch, {}, overrides))).toEqual(['t:w']);
  });

  it('holds for one batch when ticks are off the beat and the next close has a margin', () => {
    const first = winwin(batchOf([t], [w], { now: 20.3, nextClose: 45 }), afterUnservedTasksOf(40));
    const second = winwin(batchOf([t], [w], { now: 40.1, nextClose: 65 }), first.memory);
    expect([pairsOf(first), pairsOf(second)]).toEqual([[], ['t:w']]);
  });

  it('holds where richer tasks have been turning up, and not where they have not', () => {
    expect(pairsOf(winwin(batchOf([t], [w]), afterUnservedTasksOf(40)))).toEqual([]);
    expect(pairsOf(winwin(batchOf([t], [w]), afterUnservedTasksOf(5)))).toEqual(['t:w']);
    const elsewhere = batchOf([task('t', 10, { km: 30 })], [inner('w', 0.6, { km: 30 })]);
    expect(pairsOf(winwin(elsewhere, afterUnservedTasksOf(40)))).toEqual(['t:w']);
  });

  it('spends the worker who is about to leave, and keeps the one with good prospects', () => {
    const lastChance = { time: 1, deadline: 20 };
    const batch = batchOf([task('t', 10, lastChance)], [inner('leaving', 0.5, lastChance), w]);
    expect(pairsOf(winwin(batch, afterUnservedTasksOf(40)))).toEqual(['t:leaving']);
    expect(pairsOf(winwin(batch, afterUnservedTasksOf(40), { maxHold: 0 }))).toEqual(['t:w']);
  });

  it('never lets a task expire beside a worker who has only better prospects', () => {
    const batch = batchOf([task('t', 1, { time: 1, deadline: 20 })], [w]);
    expect(pairsOf(winwin(batch, afterUnservedTasksOf(40)))).toEqual(['t:w']);
  });

  it('takes a long silence as a sign that nothing better is coming', () => {
    const later = { time: 3600 };
    const batch = batchOf([task('t', 10, later)], [inner('w', 0.6, later)], { now: 3600 });
    expect(pairsOf(winwin(batch, afterUnservedTasksOf(40)))).toEqual(['t:w']);
  });

  it('does not keep a worker idle behind one fresh task after another', () => {
    const first = winwin(batchOf([t], [w]), afterUnservedTasksOf(40));
    const second = winwin(batchOf([t, task('fresh', 11, { time: 30 })], [w], { now: 40 }), first.memory);
    expect([pairsOf(first), pairsOf(second)]).toEqual([[], ['fresh:w']]);
  });

  it('judges a batch too large to list by the same rule, and remembers only a sample of it', () => {
    const spread = (make, value) => Array.from({ length: 1500 }, (_, n) => make(`${n}`, value, { km: n * 5, time: 1 }));
    const { assignments, memory } = winwin(batchOf(spread(task, 10), spread(inner, 0.6)), afterUnservedTasksOf(40));
    expect(memory.held).toEqual([['0', 20]]);
    expect(assignments).toHaveLength(1499);
    expect(memory.recent.flatMap(({ tasks, workers }) => [...tasks, ...workers]).length).toBeLessThanOrEqual(2500);
  });
});

it('gives a task to another worker when the first choice needed a bonus that does not come', () => {
  // No cell with a task is short, so there is no bonus: 5.00 does not cover 1.5 km at 3.40.
  const workers = [outer('far', 1, { km: 1.5, unitCost: 3.4 }), outer('near', 0.1)];
  const decision = winwin(batchOf([task('t', 10)], workers), {}, { maxHold: 0, omega: 1, beta: 0.1 });
  expect(pairsOf(decision)).toEqual(['t:near']);
});
