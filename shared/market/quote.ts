import { distanceKm } from '../engine/geo.ts';
import type { Position, Worker } from '../engine/model.ts';
import { legBetween, type Travel } from '../engine/travel.ts';

/** No way is shorter than the straight line, so only this many of the nearest by that are worth timing. */
const CANDIDATES = 16;

/** The seconds in which the soonest of these workers could be at a place. Nothing, if none could take a task there. */
export function soonestAt(
  place: Position,
  skills: readonly string[],
  workers: readonly Worker[],
  travel: Travel,
): number | undefined {
  const times = workers
    .filter((worker) => skills.every((skill) => worker.skills?.includes(skill)))
    .map((worker) => ({ worker, km: distanceKm(worker, place) }))
    .filter(({ worker, km }) => km <= worker.radius)
    .sort((a, b) => a.km - b.km)
    .slice(0, CANDIDATES)
    .flatMap(({ worker }) => {
      const { km, seconds } = legBetween(worker, place, travel);
      return km <= worker.radius ? seconds : [];
    });
  return times.length > 0 ? Math.round(Math.min(...times)) : undefined;
}
