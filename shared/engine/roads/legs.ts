import type { Position } from '../model.ts';
import { type Driver, FoundLegs, type LegsByWorker } from './found-legs.ts';
import { needsEstimate, type Place } from './place.ts';
import type { Roads } from './roads.ts';
import { UNITS_PER_KM } from './tables.ts';
import { Targets } from './targets.ts';
import { LENGTH, NO_WAY, TIME, WAY } from './way.ts';

export interface Legs extends LegsByWorker {
  readonly tasksOffMap: number;
  readonly workersOffMap: number;
}

type Places = readonly (Place | undefined)[];

/** A worker who may have a task in range. */
interface Hopeful {
  readonly worker: number;
  readonly radius: number;
  readonly place: Place | undefined;
}

/**
 * Every pair whose way from worker to task is within the worker's radius, with the figures of `routeBetween`. A pair
 * with an end off the map or cut off has the estimate. Any other pair with no road between the two is never in range.
 */
export function legsInRange(roads: Roads, tasks: readonly Position[], workers: readonly Driver[]): Legs {
  const { snapper, graph } = roads;
  const legs = new FoundLegs(tasks, workers);
  const taskPlaces = tasks.map((task) => snapper.placeAt(task));
  const hopefuls = [...workers.entries()]
    .filter(([worker]) => legs.seesATask(worker))
    .map(([worker, own]) => ({ worker, radius: own.radius, place: snapper.placeAt(own) }));
  const sharedKm = sharedRadius(tasks.length, hopefuls);
  const sharing = hopefuls.filter(({ radius }) => radius <= sharedKm);
  const alone = hopefuls.filter(({ radius }) => radius > sharedKm);
  if (sharing.length > 0) searchFromTasks(roads, taskPlaces, sharing, sharedKm, legs);
  if (alone.length > 0) searchFromWorkers(roads, taskPlaces, alone, legs);

  const offMap = (positions: readonly Position[]): number => positions.filter((each) => !snapper.isOnMap(each)).length;
  return { ...legs.byWorker(graph.secondsPerKm), tasksOffMap: offMap(tasks), workersOffMap: offMap(workers) };
}

function searchFromTasks(roads: Roads, tasks: Places, hopefuls: readonly Hopeful[], km: number, legs: FoundLegs): void {
  const origins = new Targets(
    roads,
    hopefuls.map(({ place }) => place),
    'origins',
  );
  const { found, ways } = origins;
  const workerOf = Int32Array.from(hopefuls, ({ worker }) => worker);
  const adrift = hopefuls.filter(({ place }) => !place || place.isCutOff);
  try {
    tasks.forEach((place, task) => {
      for (const other of !place || place.isCutOff ? hopefuls : adrift) {
        if (needsEstimate(other.place, place)) legs.addEstimate(other.worker, task);
      }
      const count = place ? origins.findNear(place, lengthOf(km)) : 0;
      for (let n = 0; n < count; n++) {
        const at = WAY * found[n]!;
        legs.add(workerOf[found[n]!]!, task, ways[at + LENGTH]!, ways[at + TIME]!);
      }
    });
  } finally {
    origins.release();
  }
}

function searchFromWorkers(roads: Roads, tasks: Places, hopefuls: readonly Hopeful[], legs: FoundLegs): void {
  const destinations = new Targets(roads, tasks, 'destinations');
  const { ways } = destinations;
  try {
    for (const { worker, radius, place } of hopefuls) {
      if (place) destinations.findNear(place, lengthOf(radius));
      for (let task = 0; task < tasks.length; task++) {
        const at = WAY * task;
        if (needsEstimate(place, tasks[task])) legs.addEstimate(worker, task);
        else if (ways[at]! < NO_WAY) legs.add(worker, task, ways[at + LENGTH]!, ways[at + TIME]!);
      }
    }
  } finally {
    destinations.release();
  }
}

/**
 * Workers with up to this radius share one search backwards from each task, and the others each have their own. A
 * search costs about the square of its radius, and this is the cheapest split. So the searches start from the fewer
 * side, and one worker with a vast radius does not widen them all.
 */
function sharedRadius(taskCount: number, workers: readonly Hopeful[]): number {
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
