import { expect, it, onTestFinished } from 'vitest';
import { evenShare, MOST_IN_BATCH } from '../../../shared/market/capacity.ts';
import { task } from '../../support/sandbox.ts';
import { openMarket, post, report } from './driver.ts';

it("shares a market's room so that large fleets give way, and small ones lose nobody", () => {
  expect(evenShare([100, 100, 100, 20], 200)).toBe(60);
  expect(evenShare(Array(50).fill(100), 200)).toBe(4);
  expect(evenShare([100, 60], 200)).toBeGreaterThan(100);
});

it('looks at a bounded number of tasks in a batch, and at each in its turn', () => {
  const market = openMarket();
  const far = Array.from({ length: 2 * MOST_IN_BATCH.tasks }, (_, n) => task(`far${n}`, { lat: 40.5, time: 1 }));
  const crowd = { v: 1, at: 1, type: 'tasks', tasks: far };
  expect(market.close(10, crowd, post(2, 'first'), post(3, 'second'), report(4, 'w1'))).toEqual([]);
  const served = (events) => events.map(({ data }) => data.taskId);
  expect(served([20, 30].flatMap((now) => market.close(now)))).toHaveLength(1);
  market.close(40, report(35, 'w2'));
  for (const now of [50, 60]) market.close(now);
  expect(served(market.events).sort()).toEqual(['first', 'second']);
});

it('counts only the workers that it may book toward its bound on pairs, and bounds its search of the busy ones', () => {
  const { pairs } = MOST_IN_BATCH;
  onTestFinished(() => void Object.assign(MOST_IN_BATCH, { pairs }));
  MOST_IN_BATCH.pairs = 4;
  const market = openMarket();
  const two = (at, name) => [1, 2].flatMap((n) => [post(at, name + n), report(at, name + n)]);
  expect(market.close(10, ...two(1, 'a'))).toHaveLength(2);
  expect(market.close(20, ...two(11, 'b'))).toHaveLength(2);

  market.close(30, post(21, 'patient', { duration: 600 }), post(22, 'hurried', { duration: 30 }));
  const causes = market.state.entries.filter(({ status }) => status === 'waiting').map(({ id, cause }) => [id, cause]);
  expect(Object.fromEntries(causes)).toEqual({ patient: 'no_worker_in_range', hurried: 'workers_taken' });
});

it('keeps an order that was booked ahead, though it reaches a full market last', () => {
  const events = openMarket({ maxTasks: 2 }).close(
    10,
    post(1, 'a'),
    post(2, 'b'),
    post(3, 'booked', { pickupAt: 600 }),
  );
  expect(events.map(({ data }) => data)).toMatchObject([{ taskId: 'b', reason: 'overflow' }]);
});
