/** The ways in which an open assignment ends, and what each does to its task and its worker. */
import { type AssignmentEntry, awaitsAccept, isOpen, type TaskEntry, type WorkerEntry } from './entries.ts';
import { describeAssignment } from './events.ts';
import { sequenceOf } from './ids.ts';
import { afterAbandoning, afterCompletion, reputationOf } from './reputation.ts';
import { requeueTask } from './tasks.ts';
import { pauseWorker, voidReportsUntil } from './workers.ts';
import type { WorkingSet } from './working-set.ts';

/** The time after which an open assignment ends by itself. */
export function dueBy({ status, acceptBy, completeBy }: AssignmentEntry): number {
  return status === 'offered' && acceptBy !== undefined ? acceptBy : completeBy;
}

/** A market that is behind may yet find the answer in its queue, so it waits. */
export function timeOut(set: WorkingSet, assignment: AssignmentEntry, time: number): void {
  if (!isOpen(assignment) || time <= dueBy(assignment) || set.isBehind) return;
  if (awaitsAccept(assignment)) expire(set, assignment);
  else if (assignment.mustConfirm) {
    cancel(set, assignment, 'unconfirmed');
    voidReportsUntil(set, set.workerOf(assignment), assignment.createdAt);
  } else complete(set, assignment, 'timeout');
}

/** A worker is not paused for an offer that we may have failed to send. The task moves on to another all the same. */
function expire(set: WorkingSet, assignment: AssignmentEntry): void {
  const wasSent = sequenceOf(assignment.id)! <= set.settled;
  const { task, worker } = end(set, assignment, 'expired');
  set.emit('assignment.expired', describeAssignment(assignment));
  requeueTask(set, task, assignment);
  if (wasSent) pauseWorker(set, worker, assignment.acceptBy! - assignment.createdAt);
}

export function decline(set: WorkingSet, assignment: AssignmentEntry): void {
  const abandoned = assignment.status === 'accepted';
  const { task, worker } = end(set, assignment, 'declined');
  if (abandoned) set.change(worker, { standing: afterAbandoning(worker.standing) });
  set.emit('assignment.declined', { ...describeAssignment(assignment), reputation: reputationOf(worker.standing) });
  requeueTask(set, task, assignment);
}

export function complete(set: WorkingSet, assignment: AssignmentEntry, reason: 'reported' | 'timeout'): void {
  const { task, worker } = end(set, assignment, 'completed');
  set.change(assignment, { reason });
  set.change(task, { status: 'completed' });
  set.change(worker, reason === 'reported' ? { standing: afterCompletion(worker.standing) } : { hasServed: true });
  const reputation = reputationOf(worker.standing);
  set.emit('assignment.completed', { ...describeAssignment(assignment), reason, reputation });
}

/** Ends the task too, with nothing owed. The inner platform's own cancel has no reason. */
export function cancel(set: WorkingSet, assignment: AssignmentEntry, reason?: string): void {
  const { task } = end(set, assignment, 'cancelled');
  const why = reason === undefined ? {} : { reason };
  set.change(assignment, why);
  set.change(task, { status: 'cancelled' });
  set.emit('assignment.cancelled', { ...describeAssignment(assignment), ...why });
  set.emit('task.cancelled', { taskId: task.id, ...why });
}

/** Closes the assignment and frees its worker. An open assignment keeps both its sides in the working set. */
function end(
  set: WorkingSet,
  assignment: AssignmentEntry,
  status: AssignmentEntry['status'],
): { task: TaskEntry; worker: WorkerEntry } {
  const worker = set.workerOf(assignment);
  set.change(assignment, { status });
  set.change(worker, { assignmentId: undefined, offer: worker.offer && { ...worker.offer, time: set.origin.now } });
  // The worker has driven off since, so a position from before the booking is of no use.
  if (status === 'completed' || assignment.stage) voidReportsUntil(set, worker, assignment.createdAt);
  return { task: set.task(assignment.taskId)!, worker };
}
