import { settingsSchema } from '../../shared/engine/settings.ts';
import type { City } from '../../shared/study/fleet/city.ts';
import { withPrebooked } from '../../shared/study/fleet/prebooking.ts';
import { replayFleet } from '../../shared/study/fleet/replay.ts';
import { mean, percent, printHeading, printRow } from '../table.ts';
import { type Choice, during, fleetOf, sampled, seedsFor } from './city.ts';

const CASES = [
  ['17 to 21, 20%, 1,000†', 17, 21, 0.2, 1000, 0.2],
  ['7 to 11, 10%, 500†', 7, 11, 0.1, 500, 0.2],
  ['8 to 20, 1%, 70†', 8, 20, 0.01, 70, 0.2],
  ['12 to 16, 10%, 1,000', 12, 16, 0.1, 1000, 0.2],
  ['21 to 24, 5%, 150', 21, 24, 0.05, 150, 0.2],
  ['6 to 24, 0.5%, 40', 6, 24, 0.005, 40, 0.2],
  ['12 to 16, 5%, 250, half pre-booked', 12, 16, 0.05, 250, 0.5],
] as const;

/** Shows how riders who booked ahead fare under `horizon`, without and then with planning. */
export function comparePrebooked(day: City, { riders, match }: Choice): void {
  printHeading(
    'Case',
    'Pre-booked served',
    'On time',
    'Mean lateness, s',
    'Driver stands waiting, s',
    'All riders served',
  );
  for (const [name, from, to, sample, cars, share] of CASES) {
    if (!match.test(name)) continue;
    const hours = during(day, from, to);
    const runs = seedsFor(sample * hours.inner.length, riders).map((seed) => {
      const city = { inner: withPrebooked(sampled(hours, sample, seed).inner, share, seed), outer: [] };
      return [false, true].map(
        (planAhead) => replayFleet(city, 'horizon', fleetOf(cars), settingsSchema.parse({ seed, planAhead })).result,
      );
    });
    const both = (measure, format): string =>
      [0, 1].map((way) => format(mean(runs, (run) => measure(run[way])))).join(' to ');
    printRow(
      name,
      both(({ prebooked }) => prebooked.servedShare, percent),
      both(({ prebooked }) => prebooked.onTimeShare, percent),
      both(
        ({ prebooked }) => prebooked.meanLateSeconds,
        (seconds) => seconds.toFixed(1),
      ),
      both(({ prebooked }) => prebooked.meanEarlySeconds, Math.round),
      both(({ servedShare }) => servedShare, percent),
    );
  }
}
