import { expect, test } from 'vitest';
import { fleetTable } from '../../../../cli/replay/fleet-tables.ts';
import { prebookedCity } from '../../../../shared/study/fleet/prebooking.ts';
import { fleetDocument } from '../../../../shared/study/fleet/replay.ts';
import { syntheticCity } from '../../../../shared/study/fleet/synthetic-city.ts';
import { renderFleetReport } from '../../../../shared/study/report/fleet/report.ts';
import { figure, fleetInput, sum, textsIn } from './sample.ts';

const open = (...given) => textsIn(renderFleetReport(fleetInput(...given)));
const city = syntheticCity({ tasks: 800 }, 1);
const fleet = { innerFleet: 50, outerFleet: 20 };

function scores(texts) {
  const cells = (row) => texts(`#scorecard tbody tr:nth-child(${row + 1}) td`);
  return Object.fromEntries(texts('#scorecard tbody th').map((name, row) => [name, cells(row)]));
}

function ridesUnder(algorithm, cars) {
  const [{ run }] = fleetInput(city, [algorithm], cars).replays;
  return city.inner.flatMap((trip, number) => {
    const ride = run.days[0].rides.of(number);
    return ride ? { ...ride, trip } : [];
  });
}

/** Trips on the spot, one every ten minutes for four hours. */
function shuttle(first, seconds, reward) {
  const place = { lat: 40.75, lon: -73.98 };
  return Array.from({ length: 24 }, (_, n) => ({
    id: `t${n}`,
    time: first + 600 * n,
    ...place,
    dropoff: place,
    reward,
    seconds,
  }));
}

test('it gives each measure against nearest, which it runs unasked', () => {
  const shown = scores(open(city, ['km'], fleet));
  for (const [column, algorithm] of ['km', 'nearest'].entries()) {
    const rides = ridesUnder(algorithm, fleet);
    const kept = (some) => sum(some.map(({ trip, payment }) => trip.reward - payment));
    const waits = rides.map(({ time, pickupSeconds, trip }) => time + pickupSeconds - trip.time).sort((a, b) => a - b);
    const value = (name) => Object.entries(shown).find(([key]) => key.startsWith(name))[1][column];
    expect(value('Riders served')).toBe(figure(rides.length));
    expect(value('Fares')).toBe(figure(sum(rides.map(({ trip }) => trip.reward))));
    expect(value('Paid to partners')).toBe(figure(sum(rides.map(({ payment }) => payment))));
    expect(value('Partners add')).toBe(figure(kept(rides) - kept(ridesUnder(algorithm, { innerFleet: 50 }))));
    expect(value('Wait until pick-up 90th')).toBe(`${figure(waits[Math.round(0.9 * (waits.length - 1))])} s`);
    expect(value('Way to pick-ups')).toBe(figure(sum(rides.map(({ pickupKm }) => pickupKm))));
  }
});

test('it leads with the share served, the wait and the fares that the terminal gives, in the currency of the file', () => {
  const input = fleetInput({ ...city, currency: 'EUR', includesTipsAndTolls: true }, ['horizon'], fleet);
  const results = input.replays.map(({ result }) => result);
  const printed = fleetTable(fleetDocument(input.city, input.options, input.settings, results));
  const [, served, wait, fares] = /^horizon +([\d.]+%) +(\d+ s) +(€[\d,]+) /m.exec(printed);
  const texts = textsIn(renderFleetReport(input));
  expect(texts('h1')).toEqual([
    `horizon serves ${served} of riders, who wait ${wait} on average and pay ${fares} in all`,
  ]);
  expect(texts('.tiles dt')).toContain('Fares, with tips and tolls');
  expect(texts('main')[0]).not.toMatch(/keeps|kept|utility\./i);
});

test('the first finding says so when nearest does better, and calls no tie a win', () => {
  const input = fleetInput(city, ['nearest'], fleet);
  const [{ result, run }] = input.replays;
  const headline = (other) => {
    const replays = [...input.replays, { result: { ...result, algorithm: 'greedy' }, run: other }];
    return textsIn(renderFleetReport({ ...input, replays }))('#conclusion li')[0];
  };
  const halved = {
    ...run,
    days: run.days.with(0, {
      ...run.days[0],
      rides: { of: (trip) => (trip % 2 ? run.days[0].rides.of(trip) : undefined) },
    }),
  };
  expect(headline(run)).toMatch(/^greedy serves about as many riders as nearest.* fares come to about the same\.$/);
  expect(headline(halved)).toMatch(
    /^greedy serves [45]\d\.\d% fewer riders than nearest.* fares come to [45]\d\.\d% less\.$/,
  );
});

// The partner's one car is free whenever the platform's riders ask, and a borrowed ride of 400 s costs it its own next rider.
test.each([
  [400, 10, 'Lending harms the partner. Its takings go from 1,150 to'],
  [400, 500, 'Lending pays the partner, but harms its own riders.'],
  [60, 10, 'Lending pays the partner. Its takings go from 1,150 to'],
])('lending for rides of %i s at %i gets a plain verdict', (seconds, reward, verdict) => {
  const short = { inner: shuttle(0, seconds, reward), outer: shuttle(200, 60, 50) };
  expect(open(short, ['nearest'], { innerFleet: 0, outerFleet: 1 })('#conclusion')[0]).toContain(verdict);
});

test('the least served group is found', () => {
  // The cheapest riders ask where no car can reach them.
  const far = shuttle(2000, 60, 1)
    .slice(0, 4)
    .map((trip) => ({ ...trip, id: `far-${trip.id}`, lat: 40.8, dropoff: { lat: 40.8, lon: -73.98 } }));
  const inner = [...shuttle(0, 60, 10), ...far].sort((a, b) => a.time - b.time);
  const input = fleetInput({ inner, outer: [] }, ['nearest'], { innerFleet: 1 });
  expect(textsIn(renderFleetReport(input))('#riders tbody td')).toEqual(['82.1%', '0.0%', '82.1%', '0.0%']);
});

test.each([
  ['no partners', city, { innerFleet: 50 }, 'There are no partners'],
  ['no riders of the partner', { ...city, outer: [] }, fleet, 'The partner has no riders of its own here'],
  [
    'one rider',
    { inner: city.inner.slice(0, 1), outer: [] },
    { innerFleet: 1, taskDuration: 0 },
    'No car reached a rider',
  ],
  ['rounded times', { inner: shuttle(0, 60, 10), outer: [] }, { innerFleet: 1 }, 'On rounded times, horizon serves'],
  [
    'a long day',
    { inner: [...shuttle(0, 60, 10), ...shuttle(20_000, 60, 10)], outer: [] },
    { innerFleet: 1 },
    'stranded',
  ],
  ['people in it', city, { ...fleet, realistic: true }, 'A driver declines 5% of offers'],
  ['bookings', prebookedCity(city, 0.5, 1), fleet, 'Riders who booked ahead'],
  ['a speed of its own', city, { ...fleet, speed: 30 }, 'The algorithms are told 30 km/h'],
])('a fleet with %s gets a page that says so', (_, trips, cars, sentence) => {
  const [page] = open(trips, ['horizon'], cars)('main');
  expect(page).toContain(sentence);
  expect(page).not.toMatch(/NaN|Infinity|undefined|false\./);
});
