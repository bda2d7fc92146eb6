import { expect, it } from 'vitest';
import { booked, offDuty, openMarket, post, report } from './driver.ts';

function causesBy(market, end) {
  for (let now = 30; now <= end; now += 10) market.close(now);
  return market.events.flatMap(({ type, data }) => (type === 'task.expired' ? data.cause : []));
}

it('keeps the nearest that a task came to a match, after its worker has gone', () => {
  const market = openMarket();
  market.close(10, post(1, 'a', { duration: 40 }), post(2, 'b', { duration: 40 }), report(3, 'w1'));
  market.close(20, offDuty(15, 'w1'));
  expect(causesBy(market, 50)).toEqual(['workers_taken']);
});

it.each([
  [{}, 'workers_taken'],
  [{ lat: 40.6 }, 'no_worker_in_range'],
  [{ skills: ['van'] }, 'no_worker_in_range'],
])('counts a busy worker who could have had the task %j', (fields, cause) => {
  const { market } = booked();
  market.close(20, post(15, 'late', { duration: 20, ...fields }));
  expect(causesBy(market, 50)).toEqual([cause]);
});
