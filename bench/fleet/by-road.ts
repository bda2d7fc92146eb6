import { dispatch } from '../../shared/engine/dispatch.ts';
import { isOnMap } from '../../shared/engine/roads/index.ts';
import { settingsSchema } from '../../shared/engine/settings.ts';
import { routerOn } from '../../shared/engine/travel.ts';
import { readRoadsFile } from '../../shared/roads-file.ts';
import type { City } from '../../shared/study/fleet/city.ts';
import { fleetTotalsOf } from '../../shared/study/fleet/results.ts';
import { simulate } from '../../shared/study/fleet/simulate.ts';
import { percent, printHeading, printRow, whole } from '../table.ts';
import { during, fleetOf, sampled } from './city.ts';

/** Cars drive by road in both runs, on a fifth of the trips that stay on the map. In one, horizon is not shown the map. */
export function compareOnRoads(day: City, file: string): void {
  const map = readRoadsFile(file);
  const settings = settingsSchema.parse({ beta: 0 });
  printHeading('Hours', 'Cars', 'Matched by', 'Served', 'Pick-up by road', 'Request to pick-up');
  for (const [from, to, cars] of [
    [18, 20, 1000],
    [8, 10, 1300],
  ]) {
    const inner = sampled(during(day, from, to), 0.2, 1).inner.filter(
      (trip) => isOnMap(map, trip) && isOnMap(map, trip.dropoff),
    );
    const city = { inner, outer: [] };
    for (const [name, hidden] of [
      ['Straight line', { roads: undefined, pace: undefined }],
      ['Road', {}],
    ]) {
      const decide = (batch, told, memory) => dispatch('horizon', { ...batch, ...hidden }, told, memory);
      const run = simulate(city, { ...fleetOf(cars, 0), roads: routerOn(map) }, settings, decide);
      const { servedShare, meanPickupKm, meanArrivalSeconds } = fleetTotalsOf(city, run, settings.omega);
      printRow(
        `${from} to ${to}`,
        whole(cars),
        name,
        percent(servedShare),
        `${whole(1000 * meanPickupKm)} m`,
        `${whole(meanArrivalSeconds)} s`,
      );
    }
  }
}
