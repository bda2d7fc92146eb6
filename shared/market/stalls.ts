/**
 * A worker who has a task and does not come. It is *stalled* once it has been overdue at the pick-up for `stallTimeout`
 * and has come no nearer in that time. Its owner is told, and the task moves as soon as another can come sooner.
 */
import { distanceKm } from '../engine/geo.ts';
import type { Worker } from '../engine/model.ts';
import { basePayment } from '../engine/pricing.ts';
import { legBetween } from '../engine/travel.ts';
import { book } from './booking.ts';
import type { Market } from './config.ts';
import { release } from './endings.ts';
import { type Approach, type AssignmentEntry, awaitsAccept, isOpen } from './entries.ts';
import { minorUnitOf } from './money.ts';
import { soonestFor } from './soonest.ts';
import { pauseWorker } from './workers.ts';
import type { WorkingSet } from './working-set.ts';

/** A worker has come nearer when it beats its best by this much, which is more than a parked phone wanders. */
const NEARER_KM = 0.02;
/** After a detour, it has also come nearer when it has made up this much of it. */
const RETURN_KM = 0.15;
/** A worker who has driven to within this distance may have its rider on board, and merely not have said so. */
const AT_PICKUP_KM = 0.15;
const MOVED_KM = 0.05;
/** Each search goes through all the free workers. The stalled tasks beyond this many take turns. */
const MOST_SEARCHES = 100;

/** The time after which the assignment is stalled if nothing changes. Nothing, if it cannot stall. */
export function stallsAt(assignment: AssignmentEntry, { stallTimeout }: Market): number | undefined {
  const { stage, approach } = assignment;
  const isOnItsWay = isOpen(assignment) && !awaitsAccept(assignment) && !stage && !approach?.hasReached;
  return stallTimeout !== undefined && isOnItsWay ? overdueSince(assignment) + stallTimeout : undefined;
}

function overdueSince({
  createdAt,
  stageAt = createdAt,
  etaSeconds = 0,
  pickupAt = 0,
  approach,
}: AssignmentEntry): number {
  return Math.max(stageAt + etaSeconds, pickupAt, approach?.nearerAt ?? 0);
}

/** It runs after the match, so a rescue takes only a worker whom no waiting task has got. */
export function rescueStalled(set: WorkingSet): void {
  const { market, origin } = set;
  // A market that is behind may have the worker's newest position in its queue.
  if (market.stallTimeout === undefined || set.isBehind) return;
  const stalled = set.all('assignment', isOpen).filter((assignment) => isStalled(set, assignment));
  if (stalled.length === 0 || market.removedAt !== undefined) return;
  const turn = (origin.sequence * MOST_SEARCHES) % stalled.length;
  let free = set.pairing.free(set.all('worker'));
  for (const assignment of [...stalled.slice(turn), ...stalled.slice(0, turn)].slice(0, MOST_SEARCHES)) {
    const rescuer = handOver(set, assignment, free);
    if (rescuer) free = free.filter((worker) => worker !== rescuer);
  }
}

function isStalled(set: WorkingSet, assignment: AssignmentEntry): boolean {
  const { now } = set.origin;
  if (!assignment.stage) set.note(assignment, { approach: approachOf(set, assignment) });
  const stalls = now > (stallsAt(assignment, set.market) ?? now);
  if (stalls && assignment.stalledAt === undefined) {
    set.change(assignment, { stalledAt: now });
    set.emit('assignment.stalled', set.describe(assignment));
  } else if (!stalls && assignment.stalledAt !== undefined) set.change(assignment, { stalledAt: undefined });
  return stalls;
}

function approachOf(set: WorkingSet, assignment: AssignmentEntry): Approach | undefined {
  const { approach, from, pickup, createdAt } = assignment;
  const { offer, reportedAt } = set.workerOf(assignment);
  if (!offer || !from || reportedAt <= (approach?.seenAt ?? createdAt)) return approach;
  const { bestKm = assignment.distanceKm, worstKm = bestKm, nearerAt } = approach ?? {};
  const { km } = legBetween(offer, pickup, set.pairing.travel);
  const wasThere = Math.min(km, bestKm) <= AT_PICKUP_KM && distanceKm(offer, from) >= MOVED_KM;
  const seen = { seenAt: reportedAt, hasReached: approach?.hasReached || wasThere || undefined };
  const isNearer = km <= bestKm - NEARER_KM || km <= worstKm - RETURN_KM;
  if (isNearer) return { ...seen, bestKm: km, worstKm: km, nearerAt: reportedAt };
  return { ...seen, bestKm, worstKm: Math.max(worstKm, km), nearerAt };
}

/** A stalled worker is expected to stand for as long again as it has, and then to drive. */
function handOver(set: WorkingSet, assignment: AssignmentEntry, free: readonly Worker[]): Worker | undefined {
  const { market, pairing } = set;
  const task = set.taskOf(assignment);
  // The market is no longer an exchange, and finds no more workers for this owner.
  if (task.owner !== undefined && !set.firms.isExchange) return undefined;
  const [soonest] = soonestFor(pairing, task, free);
  if (!soonest) return undefined;
  const stalled = set.workerOf(assignment);
  const drive = legBetween(stalled.offer ?? assignment.from ?? task, task, pairing.travel).seconds;
  if (soonest.seconds >= drive + set.origin.now - overdueSince(assignment)) return undefined;

  release(set, assignment, { reason: 'stalled' });
  // Otherwise the next batch would give it another rider to keep waiting.
  pauseWorker(set, stalled, market.stallTimeout!, 'stalled');
  const pair = { task: pairing.task(task), worker: soonest.worker, distanceKm: soonest.km };
  book(set, { ...pair, payment: basePayment(pair.task, pair.worker, market, minorUnitOf(market.currency)), bonus: 0 });
  return soonest.worker;
}
