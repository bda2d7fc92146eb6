import { expect, it } from 'vitest';
import { findingOf } from '../../../../shared/study/experiment/finding.ts';

const fleetRows = (parameter, algorithm, points) =>
  points.map(([value, servedShare, servedShareAlone]) => ({
    parameter,
    algorithm,
    value: `${value}`,
    servedShare,
    servedShareAlone,
  }));
/** Riders are served from 1,850 inner cars with partners and 2,150 without, or from 67 outer cars. Answers are within 3%. */
const probe = (_, { innerFleet, outerFleet }) =>
  (innerFleet === undefined ? outerFleet >= 67 : innerFleet >= (outerFleet === 0 ? 2150 : 1850)) ? 0.96 : 0.94;
const start = 'To serve 95% of riders under horizon takes';

it.each([
  [
    'inner-fleet',
    [
      [3000, 0.99, 0.97],
      [1000, 0.8, 0.7],
      [2000, 0.97, 0.92],
    ],
    `${start} about 1,875 inner cars with partners, and about 2,188 inner cars with no partners.`,
  ],
  [
    'inner-fleet',
    [
      [10, 0.96, 0.8],
      [20, 0.98, 0.9],
    ],
    `${start} at most 10 inner cars (which serve 96.0%) with partners, and more than 20 inner cars (which serve 90.0%) with no partners.`,
  ],
  [
    'inner-fleet',
    [
      [100, 0.1, 0.1],
      [20_000, 1, 1],
    ],
    `${start} about 2,161 inner cars with no partners.`,
  ],
  [
    'outer-fleet',
    [
      [0, 0.85, 0.85],
      [400, 0.95, 0.85],
    ],
    `${start} about 68 outer cars; with no partners, 85.0% are served.`,
  ],
])('sizes the %s from %j', (parameter, points, sentence) => {
  const worse = fleetRows(
    parameter,
    'km',
    points.map(([value]) => [value, 0.5, 0.4]),
  );
  expect(findingOf([...worse, ...fleetRows(parameter, 'horizon', points)], probe)).toBe(sentence);
});

const firmsRows = (points) =>
  points.flatMap(([value, shares, takings]) =>
    ['alone', 'leftovers', 'exchange'].flatMap((sharing, n) => {
      const row = { parameter: 'cars', algorithm: 'horizon', value: `${value}`, sharing, servedShare: shares[n] };
      return [
        { ...row, firm: '' },
        { ...row, firm: 'A', takings: sharing === 'exchange' ? takings : 100 },
      ];
    }),
  );

it('sizes an exchange under each way of sharing, and names who loses', () => {
  const rows = firmsRows([
    [10, [0.5, 0.6, 0.7], 120],
    [30, [0.9, 0.96, 0.99], 91],
  ]);
  const shareAt = ({ sharing }, { cars }) => (cars >= (sharing === 'exchange' ? 20 : 25) ? 0.95 : 0.9);
  expect(findingOf(rows, shareAt).split('\n')).toEqual([
    `${start} about 20 cars in the exchange, about 25 cars with leftovers passed on, and more than 30 cars (which serve 90.0%) with each firm alone.`,
    'The exchange lowers the takings of Firm A by 9.0% with 30 cars.',
  ]);
});

it('says how few cars an exchange needs to match the firms alone, when nothing reaches 95%', () => {
  const rows = firmsRows([
    [10, [0.5, 0.6, 0.7], 120],
    [30, [0.8, 0.85, 0.9], 99.5],
  ]);
  expect(findingOf(rows, (_, { cars }) => (cars >= 17 ? 0.8 : 0.7))).toMatch(
    /serve 80.0% with 30 cars. In the exchange that takes about 17 cars.\nAt no value/,
  );
});

it('judges a fleet by its riders, whatever its utility', () => {
  const row = { parameter: 'radius', algorithm: 'horizon', meanArrivalSeconds: 200, fares: 900 };
  const rows = [
    { ...row, value: '1', servedShare: 0.6, overallUtility: 500 },
    { ...row, value: '2', servedShare: 0.8, overallUtility: 400 },
  ];
  expect(findingOf(rows)).toMatch(/^Under horizon, radius 2 serves the most riders \(80.0%, with a mean wait of 200 s/);
});

it.each([
  [
    [100, 130, 120],
    'Under km, radius 2 gives the most overall utility (130, with 13 served) and 1 the least (100, with 10 served).',
  ],
  [[1000, 1005], 'Under km, radius moves overall utility by less than 1%.'],
  [[0, 0], 'Nothing was served at any value of radius.'],
])('says what %j shows', (utilities, sentence) => {
  const rows = utilities.map((overallUtility, n) => ({
    parameter: 'radius',
    algorithm: 'km',
    value: `${n + 1}`,
    overallUtility,
    assigned: overallUtility / 10,
  }));
  expect(findingOf(rows)).toBe(sentence);
});
