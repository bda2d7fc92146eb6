import { START_SECONDS } from '../../fleet/cars.ts';
import { type FleetRules, PICKUP_LEAD } from '../../fleet/options.ts';
import { PEOPLE } from '../../fleet/people.ts';
import { plain, span } from '../figures.ts';
import type { Method } from '../method.ts';
import type { Fact } from '../page.ts';
import type { Scene } from '../study.ts';

const share = (value: number): string => `${plain(100 * value)}%`;

/** The rules by which cars and riders behaved, in a fleet or in an exchange. `own` has what only one of those assumes. */
export function methodOf(scene: Scene, rules: FleetRules, own: readonly Fact[], counts: Method['counts']): Method {
  const { taskDuration, radius, speed, roads, realistic } = rules;
  const { waitLimit, decline, roaming } = PEOPLE;
  const pace = roads ? "the map's time, scaled to match" : 'its distance at the median speed of';
  const told = speed === undefined ? '' : ` The algorithms are told ${plain(speed)} km/h.`;
  const idle = realistic
    ? `After ${span(roaming.idleSeconds)} without a job it heads for the nearest of ${roaming.choices} random pick-ups of its firm, and can be booked on the way.`
    : 'It waits where its last trip ended, so a place such as an airport can run shorter of cars than it really does.';
  const patience = realistic
    ? `It cancels if the wait until pick-up would pass its own limit, which is ${span(waitLimit.medianSeconds)} for the middle rider.`
    : 'It then waits for as long as the car takes.';
  const offers = realistic
    ? `A driver declines ${share(decline.chance)} of offers, and ${share(decline.chancePerKm)} more for each kilometre to the pick-up. These rules for people are assumptions, and were not measured.`
    : 'No driver declines one.';
  return {
    assumptions: [
      ...own,
      [
        'Cars',
        `Each comes on duty in the first ${span(START_SECONDS)}, at a random pick-up, and takes no break. It goes up to ${plain(radius)} km to a rider. ${idle}`,
      ],
      ['Riders', `A rider waits ${span(taskDuration)} to be given a car. ${patience}`],
      ['Offers', offers],
      ['Booking ahead', bookingAhead(scene, rules)],
      ['Travel', `The way to a pick-up takes ${pace} that hour's short trips. A trip takes its recorded time.${told}`],
      ['Ratings', "Each driver's reputation is drawn at random from 0.5 to 1."],
      [
        'Ties',
        'A gap under 1% is called a tie, as another seed can move a result as much. With few riders it moves more.',
      ],
    ],
    counts,
    skippedThings: 'Trips',
    overridden: speed === undefined ? { speed: "each hour's" } : {},
  };
}

function bookingAhead({ settings, origin }: Scene, { realistic, pickupLead = PICKUP_LEAD }: FleetRules): string {
  const drawn = origin.prebooked
    ? `A random ${share(origin.prebooked)} of riders book in advance${settings.planAhead ? '' : `, and are offered from ${span(pickupLead)} before their time`}.`
    : '';
  const planning = settings.planAhead
    ? `The dispatcher plans with later riders, and with cars that are about to finish. It knows when they will ${realistic ? 'only roughly' : 'exactly'}.`
    : '';
  return `${drawn} ${planning}`.trim();
}
