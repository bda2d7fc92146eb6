import { parseHTML } from 'linkedom';
import { settingsSchema } from '../../../../shared/engine/settings.ts';
import { replayFirms } from '../../../../shared/study/fleet/exchange.ts';
import { dealOut } from '../../../../shared/study/fleet/firms.ts';
import { replayFleet } from '../../../../shared/study/fleet/replay.ts';
import { SHARINGS } from '../../../../shared/study/fleet/rounds.ts';
import { replay } from '../../../../shared/study/replay/replay.ts';
import { syntheticArrivals } from '../../../../shared/study/replay/synthetic.ts';

export const MIDNIGHT = Date.parse('2024-03-04T00:00Z') / 1000;

export const day = syntheticArrivals({
  tasks: 1500,
  workers: 1000,
  seconds: 86_400,
  start: MIDNIGHT,
  taskDuration: 600,
  workerDuration: 600,
});

export function reportInput(arrivals, algorithms, { notes = {}, ...rest } = {}) {
  const settings = settingsSchema.parse({ batchSeconds: 300 });
  const replays = algorithms.map((algorithm) => replay(arrivals, algorithm, settings, rest.roads));
  const input = { arrivals, skipped: {}, ...notes };
  return { source: 'day.csv', origin: { arrivals: 'day.csv' }, input, settings, replays, ...rest };
}

export function fleetInput(city, algorithms, fleet, rest = {}) {
  const settings = settingsSchema.parse({});
  const options = { outerFleet: 0, taskDuration: 120, radius: 2, unitCost: 2, ...fleet };
  const replays = algorithms.map((algorithm) => replayFleet(city, algorithm, options, settings));
  return { source: 'trips.csv', origin: { inner: 'trips.csv' }, city, options, settings, replays, ...rest };
}

/** Firms with equal shares of the trips, from their names and numbers of cars. */
export function dealt(trips, cars) {
  const firms = Object.entries(cars);
  const hands = dealOut(
    trips,
    firms.map(() => 1 / firms.length),
    1,
  );
  return firms.map(([name, count], n) => ({ name, cars: count, trips: hands[n] }));
}

export function firmsInput(firms, rest = {}) {
  const settings = settingsSchema.parse({ exchange: true });
  const rules = { taskDuration: 120, radius: 2, unitCost: 2 };
  const replays = SHARINGS.map((sharing) => replayFirms(firms, sharing, 'nearest', rules, settings));
  return { source: 'trips.csv', origin: { inner: 'trips.csv' }, firms, rules, notes: {}, settings, replays, ...rest };
}

/** Gives the text of each of a page's elements that match a selector. */
export function textsIn(page) {
  const { document } = parseHTML(page);
  return (selector) =>
    [...document.querySelectorAll(selector)].map((node) => node.textContent.replace(/\s+/g, ' ').trim());
}

export const figure = (value) => Math.round(value).toLocaleString('en-US');
export const sum = (values) => values.reduce((total, value) => total + value, 0);
