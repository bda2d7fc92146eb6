import { distanceKm } from '../../engine/geo.ts';
import type { Router } from '../../engine/model.ts';
import { settingFields } from '../../engine/settings.ts';
import type { Travel } from '../../engine/travel.ts';
import type { Trip } from '../trips/trip.ts';

const HOUR = 3600;
/** Trips of about a pick-up's length. Longer ones take to faster roads. */
const [LEAST_KM, MOST_KM] = [0.5, 3];
/** An hour with fewer such trips goes by the whole input. */
const ENOUGH_TRIPS = 10;
/** So many of an hour's trips are routed to find its pace. */
const ROUTED_TRIPS = 300;

/**
 * How cars move at any time, by that hour's short trips: at their median speed in a straight line or, by road, at the
 * median of their recorded times over the map's. An input with no such trip goes at the default speed.
 */
export function trafficOf(trips: readonly Trip[], roads?: Router): (time: number) => Travel {
  const isShort = (km: number): boolean => km >= LEAST_KM && km <= MOST_KM;
  const short = trips.filter((trip) => isShort(distanceKm(trip, trip.dropoff)));
  const hours = Map.groupBy(short, ({ time }) => Math.floor(time / HOUR));

  function travelBy(some: readonly Trip[]): Travel {
    const speed =
      median(some.map((trip) => (distanceKm(trip, trip.dropoff) * HOUR) / trip.seconds)) ??
      settingFields.speed.parse(undefined);
    if (!roads) return { speed };
    const stride = Math.ceil(some.length / ROUTED_TRIPS);
    const paces = some
      .filter((_, n) => n % stride === 0)
      .map((trip) => trip.seconds / roads.between(trip, trip.dropoff).seconds);
    return { speed, roads, pace: median(paces) ?? 1 };
  }
  const overall = travelBy(short);
  const byHour = new Map(
    [...hours].map(([hour, some]) => [hour, some.length < ENOUGH_TRIPS ? overall : travelBy(some)]),
  );
  return (time) => byHour.get(Math.floor(time / HOUR)) ?? overall;
}

export function median(values: readonly number[]): number | undefined {
  return new Float64Array(values).sort()[values.length >> 1];
}
