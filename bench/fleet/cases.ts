import { settingsSchema } from '../../shared/engine/settings.ts';
import type { City } from '../../shared/study/fleet/city.ts';
import { fleetDocument, replayFleet } from '../../shared/study/fleet/replay.ts';
import { syntheticCity } from '../../shared/study/fleet/synthetic-city.ts';
import { trafficOf } from '../../shared/study/fleet/traffic.ts';

export const printRow = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
export const whole = (value: number): string => Math.round(value).toLocaleString('en-US');
export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const change = (ratio: number): string => `${ratio >= 1 ? '+' : ''}${percent(ratio - 1)}`;

export const fleetOf = (innerFleet: number, outerFleet: number) => ({
  innerFleet,
  outerFleet,
  taskDuration: 120,
  radius: 2,
  unitCost: 2,
});

/** The trips that begin in these hours of the day that holds the middle one. */
export function during({ inner, outer }: City, from: number, to: number): City {
  const midnight = Math.floor(inner[inner.length >> 1].time / 86_400) * 86_400;
  const within = ({ time }): boolean => time >= midnight + 3600 * from && time < midnight + 3600 * to;
  return { inner: inner.filter(within), outer: outer.filter(within) };
}

function casesOf(day: City, otherCity: City | undefined) {
  const [evening, morning] = [during(day, 17, 21), during(day, 7, 11)];
  const usual = fleetOf(5000, 1200);
  const dear = (trips) => trips.map((trip) => ({ ...trip, reward: 25_000 * trip.reward }));
  const { speed } = trafficOf(evening.inner)(evening.inner[evening.inner.length >> 1].time);
  return [
    ['Evening', evening, usual],
    ['Morning, 5,000 + 1,000', morning, fleetOf(5000, 1000)],
    ['Evening, 8,500 + 1,500', evening, fleetOf(8500, 1500)],
    ['Half the cars', evening, fleetOf(2500, 600)],
    ['Twice the cars', evening, fleetOf(10_000, 2400)],
    ['00:00 to 04:00', during(day, 0, 4), usual],
    ['12:00 to 16:00', during(day, 12, 16), usual],
    ['21:00 to 24:00', during(day, 21, 24), usual],
    ['The fleets swapped, 900 + 5,000', { inner: evening.outer, outer: evening.inner }, fleetOf(900, 5000)],
    ['Beta 0.3', evening, usual, { beta: 0.3 }],
    ['5 s batches', evening, usual, { batchSeconds: 5 }],
    ['60 s batches', evening, usual, { batchSeconds: 60 }],
    ['Rewards x 25,000', { inner: dear(evening.inner), outer: dear(evening.outer) }, { ...usual, unitCost: 50_000 }],
    ['No drop-offs, or `blind`', evening, usual, { blind: true }],
    ['`speed` halved', evening, { ...usual, speed: speed / 2 }],
    ['`speed` doubled', evening, { ...usual, speed: speed * 2 }],
    ...(otherCity
      ? [['The other city, 1,000 + 0', during(otherCity, 0, 24), { ...fleetOf(1000, 0), taskDuration: 900 }]]
      : []),
    ['The synthetic city, 800 + 250', syntheticCity({}, 1), fleetOf(800, 250)],
  ];
}

/** Unless a case says otherwise it is 17:00 to 21:00, with 5,000 + 1,200 cars and beta 0. */
export function compareCases(day: City, otherCity: City | undefined, seeds: number): void {
  printRow(
    'Case',
    'Served',
    'Overall utility',
    'Request to pick-up',
    'Worst tenth',
    "Partner's takings",
    'Over no lending',
  );
  printRow(...Array(7).fill('---'));
  for (const [name, city, options, changes] of casesOf(day, otherCity)) {
    const runs = Array.from({ length: seeds }, (_, n) => {
      const settings = settingsSchema.parse({ beta: 0, seed: n + 1, ...changes });
      const [nearest, horizon] = ['nearest', 'horizon'].map(
        (algorithm) => replayFleet(city, algorithm, options, settings).result,
      );
      return { nearest, horizon, alone: fleetDocument(city, options, settings, []).withoutLending };
    });
    const mean = (which: string, measure): number => runs.reduce((sum, run) => sum + measure(run[which]), 0) / seeds;
    const ratio = (measure, base = 'nearest'): number => mean('horizon', measure) / mean(base, measure);
    const both = (measure, format): string =>
      `${format(mean('nearest', measure))} to ${format(mean('horizon', measure))}`;
    const takings = (base: string): string =>
      options.outerFleet ? change(ratio(({ partner }) => partner.takings, base)) : '';
    const tenths = ['furthest', 'longest', 'cheapest'].map((tenth) =>
      ratio(({ servedShareOf }) => servedShareOf[tenth]),
    );
    printRow(
      name,
      both(({ servedShare }) => servedShare, percent),
      change(ratio(({ overallUtility }) => overallUtility)),
      `${both(({ meanArrivalSeconds }) => meanArrivalSeconds, whole)} s`,
      `${whole(100 * Math.min(...tenths))}%`,
      takings('nearest'),
      takings('alone'),
    );
  }
}
