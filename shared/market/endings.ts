/** The ways in which an open assignment ends, and what each does to its task and its worker. */
import { type AssignmentEntry, awaitsAccept, isOpen, type WorkerEntry } from './entries.ts';
import { keepKnownPay } from './fares.ts';
import { sequenceOf } from './ids.ts';
import { afterAbandoning, afterCompletion, reputationOf } from './reputation.ts';
import { endAsCancelled, requeueTask } from './tasks.ts';
import { DAY, toTimestamp } from './time.ts';
import { pauseWorker, voidReportsUntil } from './workers.ts';
import type { WorkingSet } from './working-set.ts';

/** A trip that outlasts `completeTimeout` goes on until its worker is silent for this long, or for that timeout. */
const MOST_SILENCE_SECONDS = 900;
/** It ends in any case this long after it was booked. */
const LONGEST_TRIP_SECONDS = DAY;

/** The time after which an open assignment may end by itself. */
export function dueBy({ status, acceptBy, completeBy }: AssignmentEntry): number {
  return status === 'offered' && acceptBy !== undefined ? acceptBy : completeBy;
}

/** A market that is behind may yet find the answer in its queue, so it waits. */
export function timeOut(set: WorkingSet, assignment: AssignmentEntry, time: number): void {
  if (!isOpen(assignment) || time <= dueBy(assignment) || set.isBehind) return;
  if (awaitsAccept(assignment)) expire(set, assignment);
  else if (isStillDriving(set, assignment, time)) extend(set, assignment);
  else if (assignment.mustConfirm) fail(set, assignment, 'unconfirmed');
  else complete(set, assignment, 'timeout', time);
}

function isStillDriving(set: WorkingSet, assignment: AssignmentEntry, time: number): boolean {
  const { stage, stageAt = 0, createdAt } = assignment;
  if (stage !== 'picked_up' || time > createdAt + LONGEST_TRIP_SECONDS) return false;
  const heardAt = Math.max(stageAt, set.workerOf(assignment).reportedAt);
  return time - heardAt <= Math.min(MOST_SILENCE_SECONDS, set.market.completeTimeout);
}

function extend(set: WorkingSet, assignment: AssignmentEntry): void {
  if (assignment.isExtended) return;
  set.change(assignment, { isExtended: true });
  const until = toTimestamp(assignment.createdAt + LONGEST_TRIP_SECONDS);
  set.emit('assignment.extended', { ...set.describe(assignment), until });
}

/** A worker is not paused for an offer that we may have failed to send. The task moves on to another all the same. */
function expire(set: WorkingSet, assignment: AssignmentEntry): void {
  const wasSent = sequenceOf(assignment.id)! <= set.settled;
  const worker = end(set, assignment, 'expired');
  set.emit('assignment.expired', set.describe(assignment));
  requeueTask(set, assignment);
  if (wasSent) pauseWorker(set, worker, assignment.acceptBy! - assignment.createdAt);
}

/** `reason` is that of a failure that counts as a decline. */
export function decline(set: WorkingSet, assignment: AssignmentEntry, reason?: string): void {
  const abandoned = assignment.status === 'accepted' && !assignment.wasChanged;
  const worker = end(set, assignment, 'declined');
  if (abandoned) set.change(worker, { standing: afterAbandoning(worker.standing) });
  const why = reason !== undefined && { reason, by: assignment.partner };
  set.emit('assignment.declined', { ...set.describe(assignment), reputation: reputationOf(worker.standing), ...why });
  requeueTask(set, assignment);
}

interface Release {
  readonly reason: 'reassigned' | 'order_changed' | 'stalled';
  readonly by?: string;
  /** The worker may be offered the task again, if it comes to suit. */
  readonly mayReturn?: boolean;
}

/** Takes the task from its worker, with nothing owed and no mark on its reputation. */
export function release(set: WorkingSet, assignment: AssignmentEntry, { reason, by, mayReturn }: Release): void {
  end(set, assignment, 'cancelled');
  set.change(assignment, { reason });
  set.emit('assignment.cancelled', { ...set.describe(assignment), reason, ...(by && { by }) });
  requeueTask(set, assignment, mayReturn);
}

export function complete(
  set: WorkingSet,
  assignment: AssignmentEntry,
  reason: 'reported' | 'timeout',
  at: number,
): void {
  keepKnownPay(set, assignment, at);
  const worker = end(set, assignment, 'completed');
  set.change(assignment, { reason });
  set.change(set.taskOf(assignment), { status: 'completed' });
  set.change(worker, reason === 'reported' ? { standing: afterCompletion(worker.standing) } : { hasServed: true });
  const reputation = reputationOf(worker.standing);
  set.emit('assignment.completed', { ...set.describe(assignment), reason, reputation });
}

/** Ends the task too, with nothing owed. The owner's own cancel has no reason. */
export function cancel(set: WorkingSet, assignment: AssignmentEntry, reason?: string, by?: string): void {
  end(set, assignment, 'cancelled');
  const why = reason === undefined ? {} : { reason };
  set.change(assignment, why);
  set.emit('assignment.cancelled', { ...set.describe(assignment), ...why, ...(by && { by }) });
  endAsCancelled(set, set.taskOf(assignment), reason);
}

/** A cancel after which nobody knows where the worker is. */
export function fail(set: WorkingSet, assignment: AssignmentEntry, reason?: string, by?: string): void {
  cancel(set, assignment, reason, by);
  voidReportsUntil(set, set.workerOf(assignment), assignment.createdAt, 'trip_ended');
}

/** Closes the assignment, and returns its worker, who is now free. */
function end(set: WorkingSet, assignment: AssignmentEntry, status: AssignmentEntry['status']): WorkerEntry {
  const worker = set.workerOf(assignment);
  set.change(assignment, { status, approach: undefined, stalledAt: undefined });
  set.change(worker, { assignmentId: undefined, offer: worker.offer && { ...worker.offer, time: set.origin.now } });
  // The worker has driven off since, so a position from before the booking is of no use.
  if (status === 'completed' || assignment.stage) voidReportsUntil(set, worker, assignment.createdAt, 'trip_ended');
  return worker;
}
