import { distanceKm } from '../../engine/geo.ts';
import { medianOf } from '../trips/median.ts';
import type { Trip } from '../trips/trip.ts';

/** The riders whom dispatching for earnings is apt to leave behind. */
export type Tenth = 'furthest' | 'longest' | 'cheapest';

/** The numbers of the tenth of trips that end furthest from the median pick-up, that go furthest, and that pay least. */
export function tenthsOf(trips: readonly Trip[]): Record<Tenth, number[]> {
  const centre = { lat: medianOf(trips, ({ lat }) => lat), lon: medianOf(trips, ({ lon }) => lon) };
  const size = Math.ceil(trips.length / 10);
  function top(measure: (trip: Trip) => number): number[] {
    const values = new Float64Array(trips.length);
    for (let trip = 0; trip < trips.length; trip++) values[trip] = measure(trips[trip]!);
    const least = values.toSorted()[trips.length - size]!;
    // Fares tie, and taking only the earliest of a tie would favour the morning.
    const numbers: number[] = [];
    for (let trip = 0; trip < values.length; trip++) if (values[trip]! >= least) numbers.push(trip);
    return numbers;
  }
  return {
    furthest: top(({ dropoff }) => distanceKm(centre, dropoff)),
    longest: top((trip) => distanceKm(trip, trip.dropoff)),
    cheapest: top(({ reward }) => -reward),
  };
}
