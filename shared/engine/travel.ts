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

export function routerOn(roads: Roads): Router {
  return {
    between: (from, to) => routeBetween(roads, from, to),
    inRange: (tasks, workers) => legsInRange(roads, tasks, workers),
  };
}
