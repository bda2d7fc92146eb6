import { settingsSchema } from '../../shared/engine/settings.ts';
import type { City } from '../../shared/study/fleet/city.ts';
import { replayFleet } from '../../shared/study/fleet/replay.ts';
import { syntheticCity } from '../../shared/study/fleet/synthetic-city.ts';
import { trafficOf } from '../../shared/study/fleet/traffic.ts';
import { change, mean, percent, printHeading, printRow, whole } from '../table.ts';
import { type Choice, during, fleetOf, sampled, seedsFor } from './city.ts';

/** Planning is for where cars are short, which is taken to be where `nearest` serves less than this share. */
const SHORT = 0.9;

/** A name gives the hours, the share of the trips, and the cars. A † marks a case on which constants were chosen. */
function casesOf(day: City, otherCity: City | undefined) {
  const part = (from: number, to: number, share: number) => (seed: number) =>
    sampled(during(day, from, to), share, seed);
  const evening = part(17, 21, 0.1);
  const half = fleetOf(500, 120);
  const usual = fleetOf(1000, 240);
  const dear = (trips) => trips.map((trip) => ({ ...trip, reward: 25_000 * trip.reward }));
  const inDong = (seed: number) => ({ inner: dear(evening(seed).inner), outer: dear(evening(seed).outer) });
  const swapped = (seed: number) => ({ inner: evening(seed).outer, outer: evening(seed).inner });
  const { inner } = during(day, 17, 21);
  const { speed } = trafficOf(inner)(inner[inner.length >> 1].time);
  return [
    ['17 to 21, 20%, 1,000†', part(17, 21, 0.2), fleetOf(1000)],
    ['17 to 21, 20%, 500 + 120†', part(17, 21, 0.2), half],
    ['17 to 21, 10%, 1,000†', part(17, 21, 0.1), fleetOf(1000)],
    ['0 to 4, 20%, 1,000 + 240†', part(0, 4, 0.2), usual],
    ['7 to 11, 10%, 500 + 100†', part(7, 11, 0.1), fleetOf(500, 100)],
    ['12 to 16, 20%, 1,000 + 240', part(12, 16, 0.2), usual],
    ['12 to 16, 20%, 2,000†', part(12, 16, 0.2), fleetOf(2000)],
    ['21 to 24, 20%, 1,000 + 240', part(21, 24, 0.2), usual],
    ['8 to 20, 1%, 70†', part(8, 20, 0.01), fleetOf(70)],
    ['8 to 20, 1%, 140†', part(8, 20, 0.01), fleetOf(140)],
    ['8 to 20, 0.3%, 20†', part(8, 20, 0.003), fleetOf(20)],
    ['6 to 24, 0.5%, 40', part(6, 24, 0.005), fleetOf(40)],
    ['The evening: 17 to 21, 10%, 500 + 120', evening, half],
    ['The evening, fleets swapped, 90 + 500', swapped, fleetOf(90, 500)],
    ['The evening, beta 0', evening, half, { beta: 0 }],
    ['The evening, 5 s batches', evening, half, { batchSeconds: 5 }],
    ['The evening, 60 s batches', evening, half, { batchSeconds: 60 }],
    ['The evening, rewards x 25,000', inDong, { ...half, unitCost: 50_000 }],
    ['The evening, `blind`', evening, half, { blind: true }],
    ['The evening, `speed` halved', evening, { ...half, speed: speed / 2 }],
    ['The evening, `speed` doubled', evening, { ...half, speed: speed * 2 }],
    ['The synthetic city, 800 + 250†', (seed: number) => syntheticCity({}, seed), fleetOf(800, 250)],
    ...(otherCity
      ? [['The other city, 1,000', () => during(otherCity, 0, 24), { ...fleetOf(1000), taskDuration: 900 }]]
      : []),
  ];
}

/** Sets `horizon` beside `nearest`, without and with planning. */
export function compareCases(day: City, otherCity: City | undefined, { riders, match }: Choice): void {
  printHeading(
    'Case',
    'Served',
    'Wait, s',
    'Fares',
    'Fares from planning',
    'Furthest tenth',
    'Poorest fifth',
    'Best over worst rated',
  );
  const gainsWhereShort: number[] = [];
  for (const [name, cityFor, options, changes] of casesOf(day, otherCity)) {
    if (!match.test(name)) continue;
    const runs = seedsFor(cityFor(1).inner.length, riders).map((seed) => {
      const city = cityFor(seed);
      const run = (algorithm, planAhead: boolean) =>
        replayFleet(city, algorithm, options, settingsSchema.parse({ seed, planAhead, ...changes })).result;
      return [run('nearest', false), run('horizon', false), run('horizon', true)];
    });
    const means = (measure): number[] => [0, 1, 2].map((way) => mean(runs, (run) => measure(run[way])));
    const overNearest = (measure): number[] =>
      means(measure)
        .map((value, _, [nearest]) => value / nearest)
        .slice(1);
    const shares = (ratios: number[]): string => ratios.map((ratio) => `${whole(100 * ratio)}%`).join(', ');
    const served = means(({ servedShare }) => servedShare);
    const fares = overNearest((result) => result.fares);
    const worstRated = means(({ drivers }) => drivers.worstRatedFifth);
    if (served[0] < SHORT) gainsWhereShort.push(fares[1] / fares[0]);
    printRow(
      name,
      served.map(percent).join(', '),
      means(({ meanArrivalSeconds }) => meanArrivalSeconds)
        .map(whole)
        .join(', '),
      change(fares[0]),
      change(fares[1] / fares[0]),
      shares(overNearest(({ servedShareOf }) => servedShareOf.furthest)),
      shares(overNearest(({ drivers }) => drivers.poorestFifth)),
      shares(
        means(({ drivers }) => drivers.bestRatedFifth)
          .map((best, way) => best / worstRated[way])
          .slice(1),
      ),
    );
  }
  if (gainsWhereShort.length === 0) return;
  console.log(
    `\nIn the ${gainsWhereShort.length} cases where cars are short, planning changes fares by ${change(mean(gainsWhereShort, (gain) => gain))} on average.`,
  );
}
