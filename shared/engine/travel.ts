import { distanceKm } from './geo.ts';
import type { Batch, Leg, Position, Router } from './model.ts';
import { legsInRange, type Roads, routeBetween } from './roads/index.ts';
import type { Settings } from './settings.ts';

/** What turns two positions into a distance and a time. */
export type Travel = Pick<Settings, 'speed'> & Pick<Batch, 'pace' | 'roads'>;

export function legBetween(from: Position, to: Position, { speed, pace = 1, roads }: Travel): Leg {
  if (roads) {
    const { km, seconds } = roads.between(from, to);
    return { km, seconds: pace * seconds };
  }
  const km = distanceKm(from, to);
  return { km, seconds: (pace * km * 3600) / speed };
}

/** No way on a map is slower than a walk. */
const WALKING_SECONDS_PER_KM = 900;

/** Whether a way of at most `km` takes no longer than this. Routing is dear, so a way with time to walk is not routed. */
export function arrivesWithin(seconds: number, from: Position, to: Position, travel: Travel, km: number): boolean {
  if (seconds < 0) return false;
  return (
    (travel.roads !== undefined && (travel.pace ?? 1) * km * WALKING_SECONDS_PER_KM < seconds) ||
    legBetween(from, to, travel).seconds <= seconds
  );
}

/** How far a worker gets in a second, in a straight line. By road, the pace is against the map and not against `speed`. */
export function kmPerSecondIn({ roads, pace = 1 }: Batch, { speed }: Settings): number {
  return speed / 3600 / (roads ? 1 : pace);
}

/** A way by road is usually this many times as long as the straight line. */
const DETOUR = 1.4;

/** How many times as long as the straight line a batch's distances usually are. */
export function detourIn({ roads }: Batch): number {
  return roads ? DETOUR : 1;
}

export function routerOn(roads: Roads): Router {
  return {
    between: (from, to) => routeBetween(roads, from, to),
    inRange: (tasks, workers) => legsInRange(roads, tasks, workers),
  };
}
