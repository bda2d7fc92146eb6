import { expect, it } from 'vitest';
import { legBetween } from '../../../shared/engine/travel.ts';
import { afterTrip, paceIn } from '../../../shared/market/pace.ts';
import { MIDTOWN, testMarket } from '../../support/sandbox.ts';
import { answer, openMarket, post, report } from './driver.ts';

const market = testMarket();
const dropoff = { lat: 40.78, lon: -73.96 };
const { seconds } = legBetween(MIDTOWN, dropoff, market);

/** The pace after 200 trips, which take these multiples of what `speed` says, in turn. */
function paceAfter(...factors) {
  let pace = paceIn(market, undefined);
  for (let n = 0; n < 200; n++)
    pace = afterTrip(market, pace, [MIDTOWN, dropoff], seconds * factors[n % factors.length]);
  return pace;
}

it.each([0.05, 0.5, 2])('finds that trips take %d times as long as the setting says', (factor) => {
  expect(paceAfter(factor * 0.8, factor, factor * 1.25).factor / factor).toBeCloseTo(1, 1);
});

it('is not moved by completions within seconds or hours late, even when they are most', () => {
  expect(paceAfter(0.001, 0.03, 1, 0.05, 20).factor).toBeCloseTo(1);
  expect([paceAfter(0.001).factor, paceAfter(20).factor]).toEqual([1, 1]);
});

it('starts afresh when the setting changes', () => {
  expect(paceIn(testMarket({ speed: market.speed / 2 }), paceAfter(2)).factor).toBe(1);
});

it.each([
  ['stages', { arrive: 1, pickup: 1.5, complete: 2.5 }],
  ['only completions', { complete: 2 }],
])("corrects a market's ETAs from %s", (_, legsUntil) => {
  const driver = openMarket();
  const etas = [];
  for (let now = 10_000; now <= 600_000; now += 10_000) {
    const [created] = driver.close(
      now,
      post(now, `t${now}`, { dropoff }),
      report(now, 'w1', { ...dropoff, radius: 5 }, 'yellow'),
    );
    driver.close(
      now + 9000,
      ...Object.entries(legsUntil).map(([type, legs]) => answer(now + legs * 1.5 * seconds, type, created)),
    );
    etas.push(created.data.etaSeconds / seconds);
  }
  expect(etas[0]).toBeCloseTo(1);
  expect(etas.at(-1)).toBeCloseTo(1.5, 0.9);
});
