import { START_SECONDS } from '../../fleet/cars.ts';
import { plain, span } from '../figures.ts';
import type { Method } from '../method.ts';
import type { FleetStudy } from './study.ts';

/** The rules by which the fleet ran. */
export function methodOf({ city, options }: FleetStudy): Method {
  const { innerFleet, outerFleet, taskDuration, radius, unitCost, speed, roads } = options;
  const pace = roads ? "the map's time, scaled to match" : 'its distance at the median speed of';
  const told = speed === undefined ? '' : ` The algorithms are told ${plain(speed)} km/h.`;
  return {
    assumptions: [
      [
        'Cars',
        `Each comes on duty in the first ${span(START_SECONDS)}, at a random pick-up. It takes no break, and waits where its last trip ended. None drives empty toward demand, so a place such as an airport can run shorter of cars than it really does.`,
      ],
      [
        'Task duration',
        `A rider waits ${span(taskDuration)} to be given a car, and then for as long as the car takes.`,
      ],
      ['Radius', `A car goes up to ${plain(radius)} km to a rider.`],
      ['Unit cost', outerFleet > 0 && `A kilometre to a pick-up costs a partner's driver ${plain(unitCost)}.`],
      ['Travel', `The way to a pick-up takes ${pace} that hour's short trips. A trip takes its recorded time.${told}`],
      ['Reputations', 'Drawn at random from 0.5 to 1. They sway who gets a ride, and scale what partners are paid.'],
      [
        'Ties',
        'A gap under 1% is called a tie, as another seed can move a result as much. With few riders it moves more.',
      ],
    ],
    counts: {
      Riders: city.inner.length,
      "The partner's riders": city.outer.length,
      'Inner cars': innerFleet,
      'Outer cars': outerFleet,
    },
    skippedThings: 'Trips',
    overridden: speed === undefined ? { speed: "each hour's" } : {},
  };
}
