import type { Sides } from './sides.ts';

/**
 * How far a worker has to go to a task, both by their indexes, given the straight line. No way is shorter than that,
 * so a search may rule pairs out by the straight line first. A way beyond the worker's radius may be given as Infinity.
 */
export type Distances = (task: number, worker: number, straightKm: number) => number;

const straight: Distances = (_task, _worker, straightKm) => straightKm;

/** Searching the map is most of a batch's work, and several steps may ask about the same batch. */
const searched = new WeakMap<Sides['tasks'], Pick<Sides, 'now' | 'workers' | 'roads'> & { byRoad: Distances }>();

export function distancesIn(sides: Sides): Distances {
  const { now, tasks, workers, roads } = sides;
  if (!roads) return straight;
  const known = searched.get(tasks);
  if (known && known.now === now && known.workers === workers && known.roads === roads) return known.byRoad;
  const { firstOfWorker, task, km } = roads.inRange(tasks, workers);
  const byRoad: Distances = (t, w) => {
    for (let low = firstOfWorker[w]!, high = firstOfWorker[w + 1]!; low < high; ) {
      const middle = (low + high) >>> 1;
      if (task[middle] === t) return km[middle]!;
      if (task[middle]! < t) low = middle + 1;
      else high = middle;
    }
    return Infinity;
  };
  if (now !== undefined) searched.set(tasks, { now, workers, roads, byRoad });
  return byRoad;
}
