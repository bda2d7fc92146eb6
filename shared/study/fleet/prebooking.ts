import { createRandom } from '../../engine/random.ts';
import type { Trip } from '../trips/trip.ts';
import type { City } from './city.ts';
import { STREAMS } from './streams.ts';

/** As long as the longest `pickupLead`, so that the market alone decides when such a rider is first offered. */
const NOTICE_SECONDS = 7200;

/** The same trips, with a random share of them ordered well before their time. */
export function withPrebooked(trips: readonly Trip[], share: number, seed: number, firm: number = 0): readonly Trip[] {
  if (share === 0) return trips;
  const random = createRandom(seed, STREAMS.prebooking, firm);
  return trips.map((trip) => (random() < share ? { ...trip, orderedAt: trip.time - NOTICE_SECONDS } : trip));
}

/** Only the platform's riders book ahead, because the partner's never come to the market. */
export function prebookedCity(city: City, share: number | undefined, seed: number): City {
  return { ...city, inner: withPrebooked(city.inner, share ?? 0, seed) };
}
