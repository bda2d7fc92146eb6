import { settingsSchema } from '../../shared/engine/settings.ts';
import type { City } from '../../shared/study/fleet/city.ts';
import { replayFirms } from '../../shared/study/fleet/exchange.ts';
import { dealOut } from '../../shared/study/fleet/firms.ts';
import { change, mean, percent, printHeading, printRow, whole } from '../table.ts';
import { type Choice, during, REALISTIC, sampled, seedsFor } from './city.ts';

/** A name gives the hours, the share of the trips, and each firm's part of those and its cars. */
function casesOf(day: City) {
  const dealt =
    (from: number, to: number, sample: number, ...firms: [share: number, cars: number][]) =>
    (seed: number) =>
      dealOut(
        during(day, from, to).inner,
        firms.map(([share]) => sample * share),
        seed,
      ).map((trips, n) => ({ name: `firm-${n + 1}`, trips, cars: firms[n][1] }));
  const bothFleets = (from: number, to: number, sample: number, cars: number[]) => (seed: number) =>
    Object.entries(sampled(during(day, from, to), sample, seed)).map(([name, trips], n) => ({
      name,
      trips,
      cars: cars[n],
    }));
  const alike = (count: number, cars: number) => Array(count).fill([1 / count, cars]);
  return [
    ['8 to 20, 3%: five of 20% with 40†', dealt(8, 20, 0.03, ...alike(5, 40))],
    ['8 to 20, 3%: 60% with 90, 25% with 50, 15% with 60†', dealt(8, 20, 0.03, [0.6, 90], [0.25, 50], [0.15, 60])],
    ['17 to 21, 20%: 70% with 715, 30% with 585†', dealt(17, 21, 0.2, [0.7, 715], [0.3, 585])],
    ['17 to 21, 20%: yellow with 1,000, green with 160†', bothFleets(17, 21, 0.2, [1000, 160])],
    ['7 to 11, 9%: 89% with 330, 11% with 200†', dealt(7, 11, 0.09, [8 / 9, 330], [1 / 9, 200])],
    ['17 to 21, 2%: 80% with 60, 20% with 70†', dealt(17, 21, 0.02, [0.8, 60], [0.2, 70])],
    ['6 to 24, 2%: four of 25% with 35', dealt(6, 24, 0.02, ...alike(4, 35))],
    ['10 to 16, 5%: twenty of 5% with 15', dealt(10, 16, 0.05, ...alike(20, 15))],
    ['12 to 16, 10%: 50% with 200, 30% with 150, 20% with 250', dealt(12, 16, 0.1, [0.5, 200], [0.3, 150], [0.2, 250])],
    ['21 to 24, 10%: 60% with 300, 40% with 450', dealt(21, 24, 0.1, [0.6, 300], [0.4, 450])],
    ['12 to 16, 5%: two of 50% with 300', dealt(12, 16, 0.05, ...alike(2, 300))],
    ['7 to 11, 10%: yellow with 450, green with 120†', bothFleets(7, 11, 0.1, [450, 120])],
  ];
}

/** Sets an exchange beside each firm alone, and beside passing leftovers on. All three run `horizon`. */
export function compareExchanges(day: City, { riders, match }: Choice, planAhead: boolean): void {
  printHeading(
    'Case',
    'Served',
    'Wait, s',
    'Fares, leftovers',
    'Fares, exchange',
    "Worst firm's takings",
    "Worst firm's riders",
  );
  for (const [name, firmsFor] of casesOf(day)) {
    if (!match.test(name)) continue;
    const firms = firmsFor(1);
    const runs = seedsFor(firms.flatMap(({ trips }) => trips).length, riders).map((seed) =>
      ['alone', 'leftovers', 'exchange'].map(
        (sharing) =>
          replayFirms(firmsFor(seed), sharing, 'horizon', REALISTIC, settingsSchema.parse({ seed, planAhead })).result,
      ),
    );
    const means = (measure): number[] => [0, 1, 2].map((way) => mean(runs, (run) => measure(run[way])));
    const ofFirms = (field: string): number[][] => firms.map((_, n) => means((result) => result.firms[n][field]));
    const fares = means((result) => result.fares);
    const [worst] = ofFirms('servedShare').sort((a, b) => a[2] - a[0] - (b[2] - b[0]));
    printRow(
      name,
      means(({ servedShare }) => servedShare)
        .map(percent)
        .join(', '),
      means(({ meanArrivalSeconds }) => meanArrivalSeconds)
        .map(whole)
        .join(', '),
      change(fares[1] / fares[0]),
      change(fares[2] / fares[0]),
      change(Math.min(...ofFirms('takings').map(([alone, , together]) => together / alone))),
      `${percent(worst[0])} to ${percent(worst[2])}`,
    );
  }
}
