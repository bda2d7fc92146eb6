import { expect, it } from 'vitest';
import { answer, openMarket, post, report } from './driver.ts';

it("stores no more of horizon's learning as a market meets ever more places", () => {
  const market = openMarket({ algorithm: 'horizon', area: { south: 30, west: -80, north: 45, east: -60 } });
  const sizes = [];
  for (let batch = 1; batch <= 40; batch++) {
    const now = batch * 10;
    // Each new place has two tasks for its one worker, which makes it worth remembering.
    const messages = Array.from({ length: 300 }, (_, n) => {
      const place = { lat: 30 + batch / 4, lon: -80 + n / 20, duration: 5 };
      return [post(now, `a${batch}-${n}`, place), post(now, `b${batch}-${n}`, place), report(now, `w${n}`, place)];
    });
    const created = market.close(now, ...messages.flat());
    market.close(now + 6, ...created.map((event) => answer(now + 1, 'complete', event)));
    sizes.push(JSON.stringify(market.state.memory).length);
  }
  expect(sizes[9]).toBeGreaterThan(5 * sizes[0]);
  expect(sizes[39]).toBeLessThan(1.1 * sizes[24]);
  expect(sizes[39]).toBeLessThan(250_000);
});
