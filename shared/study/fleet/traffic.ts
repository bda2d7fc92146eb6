import { distanceKm } from '../../engine/geo.ts';
import type { Router } from '../../engine/model.ts';
import { settingFields } from '../../engine/settings.ts';
import type { Travel } from '../../engine/travel.ts';
import { medianOf } from '../trips/median.ts';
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
  const hours = new Map<number, Trip[]>();
  for (const trip of trips) {
    const km = distanceKm(trip, trip.dropoff);
    if (km < LEAST_KM || km > MOST_KM) continue;
    const hour = Math.floor(trip.time / HOUR);
    if (!hours.has(hour)) hours.set(hour, []);
    hours.get(hour)!.push(trip);
  }

  function travelBy(some: readonly Trip[]): Travel {
    if (some.length === 0) return { speed: settingFields.speed.parse(undefined), roads };
    const speed = medianOf(some, (trip) => (distanceKm(trip, trip.dropoff) * HOUR) / trip.seconds);
    if (!roads) return { speed };
    const stride = Math.ceil(some.length / ROUTED_TRIPS);
    const routed = some.filter((_, n) => n % stride === 0);
    return { speed, roads, pace: medianOf(routed, (trip) => trip.seconds / roads.between(trip, trip.dropoff).seconds) };
  }
  const busy = [...hours].filter(([, some]) => some.length >= ENOUGH_TRIPS);
  const byHour = new Map(busy.map(([hour, some]) => [hour, travelBy(some)]));
  let overall: Travel | undefined;
  return (time) => {
    const travel = byHour.get(Math.floor(time / HOUR));
    if (travel) return travel;
    overall ??= travelBy([...hours.values()].flat());
    return overall;
  };
}
