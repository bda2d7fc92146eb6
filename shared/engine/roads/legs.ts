import type { Position } from '../model.ts';
import { type Driver, FoundLegs, type LegsByWorker } from './found-legs.ts';
import type { Roads } from './roads.ts';
import { UNITS_PER_KM } from './tables.ts';
import { Targets } from './targets.ts';
import { LENGTH, NO_WAY, TIME, WAY } from './way.ts';

export interface Legs extends LegsByWorker {
  readonly tasksOffMap: number;
  readonly workersOffMap: number;
}

/**
 * Every pair whose way from worker to task is within the worker's radius, with the figures of `routeBetween`. A pair
 * with an end off the map has the estimate. A pair that is on the map, with no road between the two, is never in range.
 */
export function legsInRange(roads: Roads, tasks: readonly Position[], workers: readonly Driver[]): Legs {
  const taskPlaces = tasks.map((task) => roads.snapper.placeAt(task));
  const workerPlaces = workers.map((worker) => roads.snapper.placeAt(worker));
  const legs = new FoundLegs(tasks, workers);
  const sharedKm = sharedRadius(tasks.length, workers);
  const sharing = workers.flatMap(({ radius }, worker) => (radius <= sharedKm ? [worker] : []));
  const alone = workers.flatMap(({ radius }, worker) => (radius > sharedKm ? [worker] : []));

  if (sharing.length > 0) {
    const places = workerPlaces.map((place, worker) => (workers[worker]!.radius <= sharedKm ? place : undefined));
    const origins = new Targets(roads, places, 'origins');
    const { found, ways } = origins;
    const sharingOffMap = sharing.filter((worker) => !workerPlaces[worker]);
    try {
      taskPlaces.forEach((place, task) => {
        for (const worker of place ? sharingOffMap : sharing) legs.addEstimate(worker, task);
        const count = place ? origins.findNear(place, lengthOf(sharedKm)) : 0;
        for (let n = 0; n < count; n++) {
          const worker = found[n]!;
          legs.add(worker, task, ways[WAY * worker + LENGTH]!, ways[WAY * worker + TIME]!);
        }
      });
    } finally {
      origins.release();
    }
  }

  if (alone.length > 0) {
    const destinations = new Targets(roads, taskPlaces, 'destinations');
    const { ways } = destinations;
    try {
      for (const worker of alone) {
        const place = workerPlaces[worker];
        if (place) destinations.findNear(place, lengthOf(workers[worker]!.radius));
        for (let task = 0; task < tasks.length; task++) {
          const at = WAY * task;
          if (!place || !taskPlaces[task]) legs.addEstimate(worker, task);
          else if (ways[at]! < NO_WAY) legs.add(worker, task, ways[at + LENGTH]!, ways[at + TIME]!);
        }
      }
    } finally {
      destinations.release();
    }
  }
  return {
    ...legs.byWorker(roads.graph.secondsPerKm),
    tasksOffMap: offMap(taskPlaces),
    workersOffMap: offMap(workerPlaces),
  };
}

/**
 * Workers with up to this radius share one search backwards from each task, and the others each have their own. A
 * search costs about the square of its radius, and this is the cheapest split. So the searches start from the fewer
 * side, and one worker with a vast radius does not widen them all.
 */
function sharedRadius(taskCount: number, workers: readonly Driver[]): number {
  const radii = Float64Array.from(workers.map(({ radius }) => radius)).sort();
  let best = { radius: -Infinity, saving: 0 };
  let spared = 0;
  for (const radius of radii) {
    spared += radius * radius;
    const saving = spared - taskCount * radius * radius;
    if (saving > best.saving) best = { radius, saving };
  }
  return best.radius;
}

const lengthOf = (km: number): number => Math.ceil(km * UNITS_PER_KM);
const offMap = (places: readonly unknown[]): number => places.filter((place) => !place).length;
