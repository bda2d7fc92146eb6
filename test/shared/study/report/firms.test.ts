import { expect, test } from 'vitest';
import { firmsTable } from '../../../../cli/replay/fleet-tables.ts';
import { firmsDocument } from '../../../../shared/study/fleet/exchange.ts';
import { syntheticCity } from '../../../../shared/study/fleet/synthetic-city.ts';
import { moneyIn } from '../../../../shared/study/report/figures.ts';
import { renderFirmsReport } from '../../../../shared/study/report/firms/report.ts';
import { costs, headline } from '../../../../shared/study/report/firms/verdict.ts';
import { dealt, figure, firmsInput, sum, textsIn } from './sample.ts';

const { inner: trips } = syntheticCity({ tasks: 400 }, 1);

/** Firms that take 1,000 alone, and serve 90 of 100 riders in 200 s. */
function waysWith(changes) {
  const usual = {
    takings: 1000,
    riders: 100,
    served: 90,
    servedShare: 0.9,
    meanArrivalSeconds: 200,
    lent: 0,
    borrowed: 0,
  };
  const alone = { firms: changes.map((_, n) => ({ name: 'ABCDE'[n], ...usual })) };
  return { alone, leftovers: alone, exchange: { firms: alone.firms.map((firm, n) => ({ ...firm, ...changes[n] })) } };
}

test.each([
  [[1200, 1300, 1250], 'In the exchange, all 3 firms take 20% to 30% more'],
  [[983, 1230], 'In the exchange, Firm B takes 23% more, while Firm A takes 1.7% less'],
  [[1100, 1100, 1100, 1100, 995], 'In the exchange, 4 firms take 10% more, while Firm E takes about the same'],
  [[1005, 995], "The exchange changes no firm's takings by more than 1%"],
])('takings of %j get the headline "%s"', (takings, expected) => {
  expect(headline(waysWith(takings.map((each) => ({ takings: each }))))).toBe(expected);
});

test('a firm is named if it takes less, or if its riders are served less or later, however much it takes', () => {
  const claims = (...changes) => costs(waysWith(changes), moneyIn()).map(([claim]) => claim);
  expect(claims({ takings: 900 }, { takings: 2000, servedShare: 0.85 }, { meanArrivalSeconds: 230 }, {})).toEqual([
    'Firm A takes less.',
    'The riders of Firm B are served less often.',
    'The riders of Firm C wait longer.',
  ]);
  expect(claims({ takings: 995 }, { servedShare: 0.895 })).toEqual(['Nobody loses.']);
});

test('the report and the terminal give the same verdict and books, and firms that share ids are kept apart', () => {
  const firms = dealt(trips, { A: 10, B: 25 }).map((firm) => ({
    ...firm,
    trips: firm.trips.map((trip, n) => ({ ...trip, id: `t${n}` })),
  }));
  const input = firmsInput(firms, { notes: { currency: 'GBP' } });
  const results = input.replays.map(({ result }) => result);
  const [texts, printed] = [textsIn(renderFirmsReport(input)), firmsTable(firmsDocument(firms, input.notes, results))];
  expect(printed).toContain(`${texts('h1')[0]}.`);
  const takings = [0, 1].flatMap((firm) => results.map((result) => `£${figure(result.firms[firm].takings)}`));
  expect(texts('#books td:last-child')).toEqual(takings);
  expect(printed.split('\n\n')[2].match(/£[\d,]+/g)).toEqual(takings);
  const bars = texts('#hours .wide title').filter((title) => title.endsWith('borrowed'));
  expect(sum(bars.map((title) => Number(title.split(' ')[1])))).toBe(results[2].borrowed);
});

test.each([
  ['no cars', dealt(trips, { A: 0, B: 20 })],
  ['no riders', [...dealt(trips, { A: 10 }), { name: 'B', cars: 10, trips: [] }]],
  ['neither', [...dealt(trips.slice(0, 1), { A: 1 }), { name: 'B', cars: 0, trips: [] }]],
])('a firm with %s gets a whole page', (_, firms) => {
  expect(renderFirmsReport(firmsInput(firms))).not.toMatch(/NaN|Infinity|undefined/);
});

test.each([
  ['USD', 1234.4, '$1,234'],
  ['CHF', 12.5, 'CHF\u00a012.50'],
  ['$', -300, '−$300'],
  ['kr', 0, 'kr\u00a00'],
  [undefined, 99, '99.00'],
])('in %s, %d is written %s', (currency, value, text) => {
  expect(moneyIn(currency)(value)).toBe(text);
});
