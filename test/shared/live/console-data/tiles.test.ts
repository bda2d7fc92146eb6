import { expect, test } from 'vitest';
import { securityPolicy } from '../../../../shared/live/console-data/page.ts';
import { testMarket } from '../../../support/sandbox.ts';

test("the page's policy admits each market's tile host, and never the rest of its URL", () => {
  const urls = [
    'https://{s}.tiles.example/{z}/{x}/{y}{r}.png?token=abc',
    'http://localhost:8080/{z}/{x}/{y}',
    undefined,
  ];
  const markets = urls.map((tileUrl) => testMarket({ tileUrl }));
  expect(securityPolicy({}, markets)).toContain('; img-src data: https://*.tiles.example http://localhost:8080; ');
});

test.each([
  ['http://tiles.example/{z}/{x}/{y}.png', 'must start with https://'],
  ['https://tiles.example; script-src */{z}/{x}/{y}.png', 'must start with https://'],
  ['https://{s}/{z}/{x}/{y}.png', 'must start with https://'],
  ['https://tiles.example/map.png', 'must hold {z}, {x} and {y}'],
  ['https://tiles.example/{z}/{x}/{y}.png?key={apikey}', 'may hold only'],
])('the tile URL %s is refused with its cause', (tileUrl, cause) => {
  expect(() => testMarket({ tileUrl })).toThrow(`markets[0].tileUrl: ${cause}`);
});
