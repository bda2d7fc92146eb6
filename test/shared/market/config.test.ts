import { expect, it } from 'vitest';
import { parseMarkets } from '../../../shared/market/config.ts';

const area = { south: 40, west: -75, north: 41, east: -73 };

it("gives a market the paper's defaults and horizon", () => {
  expect(parseMarkets([{ name: 'nyc', area }])).toMatchObject([
    { algorithm: 'horizon', batchSeconds: 20, batchSize: 500, alpha: 0.5, beta: 0.3, omega: 0.7, maxHold: 20 },
  ]);
});

it.each([
  [{ batchSecs: 5 }, /markets\[0\].*batchSecs/],
  [{ alpha: 0.8 }, /markets\[0\]\.beta: alpha and beta/],
  [{ algorithm: 'ramcom' }, /markets\[0\]\.algorithm.*winwin/],
  [{ name: 'New York' }, /markets\[0\]\.name/],
  [{ area: { ...area, west: -73, east: -75 } }, /west must be less than east, unless/],
  [{ area: { ...area, north: 39 } }, /south must be less than north/],
])('names the fault in %j', (fields, message) => {
  expect(() => parseMarkets([{ name: 'nyc', area, ...fields }])).toThrow(message);
});

it('refuses two markets of one name', () => {
  expect(() =>
    parseMarkets([
      { name: 'nyc', area },
      { name: 'nyc', area },
    ]),
  ).toThrow('"nyc" is declared twice');
});
