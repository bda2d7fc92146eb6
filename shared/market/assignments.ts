/**
 * The life of an assignment. It ends once: after that, only a first rating and adjustments have any effect.
 *
 *     offered ──accept──▶ accepted ──complete, or completeTimeout──▶ completed
 *        │                   ├──decline, before the pick-up──▶ declined    the task waits again
 *        │                   └──cancel, fail, or completeTimeout if unconfirmed work is void──▶ cancelled
 *        ├── all that an accepted one can do
 *        ├──sign-off or the partner's fail, with an acceptTimeout──▶ declined    the task waits again
 *        └──acceptTimeout──▶ expired                       the task waits again, and the worker is paused
 */
import { cancel, complete, decline, timeOut } from './endings.ts';
import { type AssignmentEntry, awaitsAccept, isOpen, type Stage, stageOf, stages } from './entries.ts';
import { describeAssignment } from './events.ts';
import type { Answer, MessageOf } from './messages.ts';
import { afterRating, reputationOf } from './reputation.ts';
import { admitTask } from './tasks.ts';
import { voidReportsUntil } from './workers.ts';
import type { WorkingSet } from './working-set.ts';

export function answer(set: WorkingSet, message: Answer, at: number): void {
  const assignment = set.assignment(message.assignmentId);
  if (!assignment) return;
  timeOut(set, assignment, at);
  if (isOpen(assignment)) takeAnswer(set, assignment, message, at);
  if (message.rating && assignment.status === 'completed' && !assignment.rating) rate(set, assignment, message.rating);
}

function takeAnswer(
  set: WorkingSet,
  assignment: AssignmentEntry,
  { type, reason, byInner, forAnother }: Answer,
  at: number,
): void {
  const worker = set.workerOf(assignment);
  if (worker.pause && !forAnother) set.change(worker, { pause: undefined });

  if (type === 'accept') accept(set, assignment, at);
  else if (type === 'arrive') advance(set, assignment, 'arrived', at);
  else if (type === 'pickup') advance(set, assignment, 'picked_up', at);
  // A partner who has not taken the task on cannot end it for the rider.
  else if (type === 'fail' && !byInner && awaitsAccept(assignment)) decline(set, assignment);
  else if (type === 'fail') {
    cancel(set, assignment, reason);
    voidReportsUntil(set, worker, assignment.createdAt);
  } else if (type === 'complete') {
    timeTheTrip(set, assignment, at);
    complete(set, assignment, 'reported');
  }
  // Once the rider or the parcel is on board, no other worker can take over at the pick-up.
  else if (stageOf(assignment) !== 'picked_up') decline(set, assignment);
}

function accept(set: WorkingSet, assignment: AssignmentEntry, at?: number): void {
  if (assignment.status !== 'offered') return;
  set.change(assignment, { status: 'accepted', stageAt: at });
  set.emit('assignment.accepted', describeAssignment(assignment));
}

/** A stage implies the accept, and never goes back, so these may come in any order. */
function advance(set: WorkingSet, assignment: AssignmentEntry, stage: Exclude<Stage, 'to_pickup'>, at: number): void {
  if (stages.indexOf(stage) <= stages.indexOf(stageOf(assignment))) return;
  const { from, pickup, pickupAt, createdAt, stageAt = createdAt } = assignment;
  // A worker who is booked ahead has no reason to hurry.
  if (stage === 'arrived' && from && !pickupAt) set.observe([from, pickup], at - stageAt);
  accept(set, assignment);
  set.change(assignment, { stage, stageAt: at });
  set.emit(`assignment.${stage}`, describeAssignment(assignment));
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
  set.emit('assignment.rated', { ...describeAssignment(assignment), rating, reputation });
}

export function cancelTask(set: WorkingSet, message: MessageOf<'cancel'>, previousClose: number): void {
  const task = admitTask(set, message.task);
  if (task.status === 'assigned') cancel(set, set.assignment(task.assignmentId!)!);
  // Once a batch has closed past its deadline, the API calls a task expired, even one whose messages were held up.
  else if (task.status === 'waiting' && task.deadline >= Math.max(message.at, previousClose)) {
    set.change(task, { status: 'cancelled' });
    set.emit('task.cancelled', { taskId: task.id });
  }
}

/** Where an offer needs an answer, signing off is one, and the rider need not wait for the timeout. */
export function returnUnaccepted(set: WorkingSet, { partner, workerId, at }: MessageOf<'off-duty'>): void {
  const { assignmentId } = set.worker(partner, workerId)!;
  const assignment = assignmentId === undefined ? undefined : set.assignment(assignmentId);
  if (assignment?.acceptBy === undefined) return;
  timeOut(set, assignment, at);
  if (assignment.status === 'offered') decline(set, assignment);
}
