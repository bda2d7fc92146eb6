/** What a busy worker's position says of its trip. */
import { contains } from '../engine/geo.ts';
import type { Position, Worker } from '../engine/model.ts';
import { PLAN_WORKERS_SECONDS } from '../engine/planning.ts';
import { legBetween, type Travel } from '../engine/travel.ts';
import { type AssignmentEntry, isOpen, statusAt, type WorkerEntry } from './entries.ts';
import type { WorkingSet } from './working-set.ts';

/** From where the worker was last known to be, to the pick-up and then to the drop-off. Nothing, once its position has run out. */
export function secondsToNextStop(
  { stage, stageAt = 0, pickup, dropoff }: AssignmentEntry,
  { offer, reportedAt }: WorkerEntry,
  travel: Travel,
  now: number,
): number | undefined {
  if (!offer || offer.deadline < now) return undefined;
  // A stage says that the worker was at the pick-up, which is better than a position from before it.
  const from: Position = stage && (stage === 'arrived' || reportedAt < stageAt) ? pickup : offer;
  const to = stage === 'picked_up' ? dropoff : pickup;
  return to && legBetween(from, to, travel).seconds;
}

/** The workers who will soon set their riders down, each at its drop-off, for the engine to plan with. */
export function aboutToFinish(set: WorkingSet): Worker[] {
  const { pairing, market } = set;
  const { now } = set.origin;
  const carrying = set.all('assignment', (assignment) => isOpen(assignment) && assignment.stage === 'picked_up');
  return carrying.flatMap((assignment) => {
    const { stageAt = 0, dropoff } = assignment;
    if (!dropoff || !contains(market.area, dropoff)) return [];
    const worker = set.workerOf(assignment);
    if (statusAt(now, { ...worker, assignmentId: undefined }) !== 'available') return [];
    const due = Math.max(worker.reportedAt, stageAt) + secondsToNextStop(assignment, worker, pairing.travel, now)!;
    // The longer a worker is overdue, the less likely it is to be free in a moment.
    const freeAt = now + Math.max(Math.abs(due - now), 1);
    if (freeAt > now + PLAN_WORKERS_SECONDS) return [];
    return { ...pairing.worker(worker), lat: dropoff.lat, lon: dropoff.lon, freeAt };
  });
}
