import { settingFields } from '../../../engine/settings.ts';
import { legBetween } from '../../../engine/travel.ts';
import { guessColumns } from '../3-columns/column-guesses.ts';
import type { TripLayout } from '../3-columns/trip-layout.ts';
import type { TripReadOptions } from '../options.ts';
import { columnsFlag } from '../wording.ts';
import type { Located } from './locators.ts';

export const SHORTEST_SECONDS = 60;

/** Times the trips of a file that does not say when they ended, by the speed or on the map. */
export function estimatorOf({ header, columns, untimed }: TripLayout, options: TripReadOptions) {
  const travel = { speed: settingFields.speed.parse(options.speed), roads: options.openRoads?.() };
  const means = travel.roads ? 'the map' : `the straight line at ${travel.speed} km/h`;
  const guess = guessColumns(header, columns, ['dropoff-time']).get('dropoff-time') ?? 'NAME';
  const remedy = `If a column holds the drop-off times, name it with ${columnsFlag('dropoff-time', guess)}`;
  return {
    warning: `${untimed}, so the time that a trip takes is estimated from ${means}. ${remedy}`,
    secondsBetween(from: Located, to: Located): number {
      if (typeof from === 'string' || typeof to === 'string') return Number.NaN;
      return Math.max(SHORTEST_SECONDS, legBetween(from, to, travel).seconds);
    },
  };
}
