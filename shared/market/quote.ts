import { distanceKm } from '../engine/geo.ts';
import type { Position, Worker } from '../engine/model.ts';
import { legBetween, type Travel } from '../engine/travel.ts';

/** No way is shorter than the straight line, so only the nearest by that are looked for, and the nearest found timed. */
const MOST = { sought: 200, timed: 3 };
/** A search of the map costs the square of its reach, and most quotes end with the first of these. */
const REACHES_KM = [2, 8, Number.POSITIVE_INFINITY];

/** The seconds in which the soonest of these workers could be at a place. Nothing, if none could take a task there. */
export function soonestAt(
  place: Position,
  skills: readonly string[],
  workers: readonly Worker[],
  travel: Travel,
): number | undefined {
  const skilled = workers.filter((worker) => skills.every((skill) => worker.skills?.includes(skill)));
  const near = nearest(skilled, (worker) => distanceKm(worker, place)).slice(0, MOST.sought);
  const found = travel.roads ? nearestByRoad(place, near, travel.roads) : near;
  const times = found.slice(0, MOST.timed).map((worker) => legBetween(worker, place, travel).seconds);
  return times.length > 0 ? Math.round(Math.min(...times)) : undefined;
}

/** Those whose radius reaches, nearest first. */
function nearest(workers: readonly Worker[], kmOf: (worker: Worker, index: number) => number): Worker[] {
  return workers
    .map((worker, index) => ({ worker, km: kmOf(worker, index) }))
    .filter(({ worker, km }) => km <= worker.radius)
    .sort((a, b) => a.km - b.km)
    .map(({ worker }) => worker);
}

/** It asks the map what a batch would, so a quote offers nobody from across water that no road crosses. */
function nearestByRoad(place: Position, workers: readonly Worker[], roads: NonNullable<Travel['roads']>): Worker[] {
  const task = { kind: 'task', id: '', time: 0, deadline: 0, reward: 0, lat: place.lat, lon: place.lon } as const;
  for (const reach of REACHES_KM) {
    const drivers = workers.map((worker) => ({ ...worker, radius: Math.min(worker.radius, reach) }));
    const { firstOfWorker: first, km } = roads.inRange([task], drivers);
    const found = nearest(workers, (_, w) => (first[w]! < first[w + 1]! ? km[first[w]!]! : Number.POSITIVE_INFINITY));
    if (found.length > 0 || workers.every(({ radius }) => radius <= reach)) return found;
  }
  return [];
}
