/**
 * The life of an assignment. It ends once: after that, only a first rating, a fare and adjustments have any effect.
 *
 *     offered ──accept──▶ accepted ──complete, or completeTimeout──▶ completed
 *        │                   ├──decline before the pick-up, or a lender's fail before arriving──▶ declined *
 *        │                   ├──reassign, an edit or a stall, before the pick-up──▶ cancelled *
 *        │                   └──cancel, any other fail, or completeTimeout if unconfirmed work is void──▶ cancelled
 *        ├── all that an accepted one can do
 *        ├──sign-off, with an acceptTimeout──▶ declined *
 *        └──acceptTimeout──▶ expired *, and the worker is paused
 *
 *     * The task waits again.
 */
import { cancel, complete, decline, fail, release, timeOut } from './endings.ts';
import { type AssignmentEntry, isOpen, type Stage, stageOf, stages } from './entries.ts';
import { takeFare } from './fares.ts';
import type { Answer, MessageOf } from './messages.ts';
import { afterRating, reputationOf } from './reputation.ts';
import { admitTask, endAsCancelled } from './tasks.ts';
import type { WorkingSet } from './working-set.ts';

export function answer(set: WorkingSet, message: Answer, at: number): void {
  const assignment = set.assignment(message.assignmentId);
  if (!assignment) return;
  timeOut(set, assignment, at);
  if (isOpen(assignment)) takeAnswer(set, assignment, message, at);
  if (assignment.status !== 'completed') return;
  if (message.rating && !assignment.rating) rate(set, assignment, message.rating);
  if (message.fare) takeFare(set, assignment, message, at);
}

function takeAnswer(set: WorkingSet, assignment: AssignmentEntry, message: Answer, at: number): void {
  const { type, reason, byInner, forAnother, by } = message;
  const worker = set.workerOf(assignment);
  if (worker.pause && !forAnother && type !== 'reassign') set.change(worker, { pause: undefined });

  if (type === 'accept') accept(set, assignment, at);
  else if (type === 'arrive') advance(set, assignment, 'arrived', at);
  else if (type === 'pickup') advance(set, assignment, 'picked_up', at);
  // A lender whose worker has not reached the rider cannot end the task for that rider.
  else if (type === 'fail' && !byInner && !assignment.stage) decline(set, assignment, reason);
  else if (type === 'fail') fail(set, assignment, reason, by);
  else if (type === 'complete') {
    timeTheTrip(set, assignment, at);
    complete(set, assignment, 'reported', at);
  }
  // Once the rider or the parcel is on board, no other worker can take over at the pick-up.
  else if (stageOf(assignment) === 'picked_up') return;
  else if (type === 'decline') decline(set, assignment);
  else {
    set.change(set.taskOf(assignment), { assignTo: undefined });
    release(set, assignment, { reason: 'reassigned', by });
  }
}

function accept(set: WorkingSet, assignment: AssignmentEntry, at?: number): void {
  if (assignment.status !== 'offered') return;
  set.change(assignment, { status: 'accepted', stageAt: at });
  set.emit('assignment.accepted', set.describe(assignment));
}

/** A stage implies the accept, and never goes back, so these may come in any order. */
function advance(set: WorkingSet, assignment: AssignmentEntry, stage: Exclude<Stage, 'to_pickup'>, at: number): void {
  if (stages.indexOf(stage) <= stages.indexOf(stageOf(assignment))) return;
  if (stage === 'arrived' && at <= (assignment.movedAt ?? 0)) return;
  const { from, pickup, pickupAt, createdAt, stageAt = createdAt } = assignment;
  // A worker who is booked ahead has no reason to hurry.
  if (stage === 'arrived' && from && !pickupAt) set.observe([from, pickup], at - stageAt);
  accept(set, assignment);
  set.change(assignment, { stage, stageAt: at, approach: undefined, stalledAt: undefined });
  set.emit(`assignment.${stage}`, set.describe(assignment));
}

/** Without stages, all that is known is how long the way to the pick-up and the trip took together. */
function timeTheTrip(set: WorkingSet, assignment: AssignmentEntry, at: number): void {
  const { from, pickup, dropoff, pickupAt, stage, createdAt, stageAt = createdAt } = assignment;
  if (!dropoff) return;
  if (stage === 'picked_up') set.observe([pickup, dropoff], at - stageAt);
  else if (!stage && from && !pickupAt) set.observe([from, pickup, dropoff], at - stageAt);
}

function rate(set: WorkingSet, assignment: AssignmentEntry, rating: number): void {
  const worker = set.workerOf(assignment);
  set.change(assignment, { rating });
  set.change(worker, { standing: afterRating(worker.standing, rating) });
  const reputation = reputationOf(worker.standing);
  set.emit('assignment.rated', { ...set.describe(assignment), rating, reputation });
}

export function cancelTask(set: WorkingSet, message: MessageOf<'cancel'>, previousClose: number): void {
  const task = admitTask(set, message.task);
  if (task.status === 'assigned') cancel(set, set.assignment(task.assignmentId!)!);
  // Once a batch has closed past its deadline, the API calls a task expired, even one whose messages were held up.
  else if (task.status === 'waiting' && task.deadline >= Math.max(message.at, previousClose)) endAsCancelled(set, task);
}

/** Where an offer needs an answer, signing off is one, and the rider need not wait for the timeout. */
export function returnUnaccepted(set: WorkingSet, { partner, workerId, at }: MessageOf<'off-duty'>): void {
  const { assignmentId } = set.worker(partner, workerId)!;
  const assignment = assignmentId === undefined ? undefined : set.assignment(assignmentId);
  if (assignment?.acceptBy === undefined) return;
  timeOut(set, assignment, at);
  if (assignment.status === 'offered') decline(set, assignment);
}
