import { distanceKm } from '../../engine/geo.ts';
import type { Trip } from '../trips/trip.ts';
import { median } from './traffic.ts';

/** The riders whom dispatching for earnings is apt to leave behind. */
export type Tenth = 'furthest' | 'longest' | 'cheapest';

/** The numbers of the tenth of trips that end furthest from the median pick-up, that go furthest, and that pay least. */
export function tenthsOf(trips: readonly Trip[]): Record<Tenth, number[]> {
  const centre = { lat: median(trips.map(({ lat }) => lat)) ?? 0, lon: median(trips.map(({ lon }) => lon)) ?? 0 };
  const size = Math.ceil(trips.length / 10);
  function top(measure: (trip: Trip) => number): number[] {
    const values = new Float64Array(trips.map(measure));
    const least = values.toSorted()[trips.length - size]!;
    // Fares tie, and taking only the earliest of a tie would favour the morning.
    return [...values.keys()].filter((trip) => values[trip]! >= least);
  }
  return {
    furthest: top(({ dropoff }) => distanceKm(centre, dropoff)),
    longest: top((trip) => distanceKm(trip, trip.dropoff)),
    cheapest: top(({ reward }) => -reward),
  };
}
