/** Which workers could be at one task's pick-up soonest. */
import { distanceKm } from '../engine/geo.ts';
import type { Leg, Position, Worker } from '../engine/model.ts';
import { legBetween, type Travel } from '../engine/travel.ts';
import type { TaskEntry } from './entries.ts';
import type { Pairing } from './pairing.ts';

/** No way is shorter than the straight line, so only the nearest by that are looked for on the map. */
const MOST_SOUGHT = 200;
/** The nearest is not always the soonest, so this many more are timed than were asked for. */
const MORE_TIMED = 2;
/** A search of the map costs the square of its reach, and most end with the first of these. */
const REACHES_KM = [2, 8, Number.POSITIVE_INFINITY];

export interface Candidate extends Leg {
  readonly worker: Worker;
}

type Test = (worker: Worker, km: number) => boolean;

/** Up to `most` of the workers who could have the task, the soonest first. */
export function soonestFor(pairing: Pairing, task: TaskEntry, workers: readonly Worker[], most = 1): Candidate[] {
  const { travel } = pairing;
  const suits = pairing.testFor(task);
  const near = nearest(workers, suits, (worker) => distanceKm(worker, task)).slice(0, MOST_SOUGHT);
  const found = travel.roads ? nearestByRoad(task, near, suits, travel.roads, most) : near;
  return found
    .slice(0, most + MORE_TIMED)
    .map((worker) => ({ worker, ...legBetween(worker, task, travel) }))
    .sort((a, b) => a.seconds - b.seconds)
    .slice(0, most);
}

function nearest(workers: readonly Worker[], suits: Test, kmOf: (worker: Worker, index: number) => number): Worker[] {
  return workers
    .map((worker, index) => ({ worker, km: kmOf(worker, index) }))
    .filter(({ worker, km }) => suits(worker, km))
    .sort((a, b) => a.km - b.km)
    .map(({ worker }) => worker);
}

/** It asks the map what a batch would, so nobody is found across water that no road crosses. */
function nearestByRoad(
  { lat, lon }: Position,
  workers: readonly Worker[],
  suits: Test,
  roads: NonNullable<Travel['roads']>,
  wanted: number,
): Worker[] {
  const place = { kind: 'task', id: '', time: 0, deadline: 0, reward: 0, lat, lon } as const;
  for (const reach of REACHES_KM) {
    const drivers = workers.map((worker) => ({ ...worker, radius: Math.min(worker.radius, reach) }));
    const { firstOfWorker: first, km } = roads.inRange([place], drivers);
    const kmOf = (_: Worker, w: number): number => (first[w]! < first[w + 1]! ? km[first[w]!]! : Infinity);
    const found = nearest(workers, suits, kmOf);
    if (found.length >= wanted || workers.every(({ radius }) => radius <= reach)) return found;
  }
  return [];
}
