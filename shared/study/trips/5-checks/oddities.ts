import { distanceKm } from '../../../engine/geo.ts';
import type { Fleet } from '../4-trips/trip-pass.ts';
import { medianOf } from '../median.ts';
import type { Trip } from '../trip.ts';
import { figure, quoted } from '../wording.ts';

/** No ride across a city costs this many times the usual one. */
const TIMES_THE_MEDIAN = 50;
const MOST_NAMED = 5;
/** In km/h along the straight line. Few cities are slower than the first, and people walk at the second. */
const [SLOW, WALKING] = [8, 4];
const MOST_MEASURED = 1000;
/** Rounding to less than this hardly shows in a replay. */
const COARSE_SECONDS = 300;

/** A warning that names the fares which are most likely a meter's faults. They are kept, as only a person can tell. */
export function wildFares(trips: readonly Pick<Trip, 'id' | 'reward'>[]): string | undefined {
  const median = medianOf(trips, ({ reward }) => reward);
  const wild = trips.filter(({ reward }) => reward > median * TIMES_THE_MEDIAN).sort((a, b) => b.reward - a.reward);
  if (wild.length === 0) return undefined;

  const share = wild.reduce((sum, { reward }) => sum + reward, 0) / trips.reduce((sum, { reward }) => sum + reward, 0);
  const named = wild.slice(0, MOST_NAMED).map(({ id, reward }) => `${quoted(id)} at ${figure(reward)}`);
  return (
    `${wild.length === 1 ? 'one fare is' : `${figure(wild.length)} fares are`} over ${TIMES_THE_MEDIAN} times the median ` +
    `of ${figure(median)}, and may be wrong: ${named.join(', ')}${wild.length > MOST_NAMED ? ' and others' : ''}. ` +
    `That is ${(share * 100).toFixed(1)}% of all fares, and it counts in the results.`
  );
}

/** A warning that the trips are too slow to be driving alone, as they are when they are timed from the order. */
export function slowTrips({ file, layout, pickup: trips }: Fleet<Trip>): string | undefined {
  const stride = Math.ceil(trips.length / MOST_MEASURED);
  const measured = trips.filter((trip, n) => n % stride === 0 && distanceKm(trip, trip.dropoff) >= 0.5);
  const speed = medianOf(measured, (trip) => (distanceKm(trip, trip.dropoff) * 3600) / trip.seconds);
  const { index, isNamed } = layout.columns['pickup-time'];
  const mayBeOrders = (layout.startsAtOrder || isNamed) && layout.columns['ready-time'].index < 0;
  if (measured.length === 0 || speed >= (mayBeOrders ? SLOW : WALKING)) return undefined;
  return (
    `${file}: the median trip moves at only ${speed.toFixed(1)} km/h. If ${quoted(layout.header.names[index]!)} is when ` +
    'the order was placed, the wait for the pick-up counts as driving, and that slows every car in the replay. ' +
    'Name the time of the pick-up itself with --columns pickup-time=NAME, or set the speed with --speed.'
  );
}

/** A warning that a file's times are rounded so far that the replay shows it, in the way that `effect` says. */
export function coarseTimes(step: number | undefined, effect: string): string | undefined {
  if (step === undefined || step < COARSE_SECONDS) return undefined;
  return `pick-up times are rounded to ${step === 3600 ? 'an hour' : `${step / 60} minutes`}, so ${effect}`;
}
