import { createRandom } from '../../engine/random.ts';
import type { Trip } from '../trips/trip.ts';
import { STREAMS } from './streams.ts';

/** As long as the longest `pickupLead`, so that the market alone decides when such a rider is first offered. */
const NOTICE_SECONDS = 7200;

/** The same trips, with a random share of them ordered well before their time. */
export function withPrebooked(trips: readonly Trip[], share: number, seed: number): readonly Trip[] {
  if (share === 0) return trips;
  const random = createRandom(seed, STREAMS.prebooking);
  return trips.map((trip) => (random() < share ? { ...trip, orderedAt: trip.time - NOTICE_SECONDS } : trip));
}
