import { type AssignmentEntry, type TaskEntry, workerKey } from './entries.ts';
import type { PostedTask } from './messages.ts';
import type { WorkingSet } from './working-set.ts';

/** A task that has lost its worker waits for at least this many more batches. */
const LEAST_BATCHES_MORE = 2;

export const isWaiting = ({ status }: TaskEntry): boolean => status === 'waiting';

/** A task for later waits for its duration from the time of its pick-up. */
export function deadlineOf({ time, pickupAt = time, duration }: PostedTask): number {
  return Math.max(time, pickupAt) + duration;
}

export function entryFor(posted: PostedTask): TaskEntry {
  const { time, opensAt = time, duration: _, ...order } = posted;
  return { kind: 'task', ...order, time: opensAt, deadline: deadlineOf(posted), status: 'waiting' };
}

/** Puts a task in the pool, unless the market has met it before. */
export function admitTask(set: WorkingSet, posted: PostedTask): TaskEntry {
  return set.task(posted) ?? set.add(entryFor(posted));
}

/**
 * Takes a task back from the worker of an assignment, who will not be offered it again unless it `mayReturn`. The rider
 * was not waiting for a worker while it had one, so that time is given back.
 */
export function requeueTask(set: WorkingSet, assignment: AssignmentEntry, mayReturn = false): void {
  const { partner, workerId, history = [], createdAt } = assignment;
  const { batchSeconds, tickMargin } = set.market;
  const { now } = set.origin;
  const task = set.taskOf(assignment);
  const held = Math.max(0, now - Math.max(createdAt, task.pickupAt ?? 0));
  const deadline = Math.max(task.deadline + held, now + LEAST_BATCHES_MORE * batchSeconds + tickMargin);
  set.change(task, { status: 'waiting', assignmentId: undefined, deadline });
  if (!mayReturn)
    set.change(task, { barred: [...(task.barred ?? []), workerKey(partner, workerId)], cause: 'declined' });
  set.addToHistory(task, history);
  set.emit('task.requeued', set.describeTask(task));
}

export function expireTask(set: WorkingSet, task: TaskEntry, reason: 'deadline' | 'overflow'): void {
  const { cause = 'too_short' } = task;
  set.change(task, { status: 'expired', cause });
  set.emit('task.expired', { ...set.describeTask(task), reason, cause });
}

export function endAsCancelled(set: WorkingSet, task: TaskEntry, reason?: string): void {
  set.change(task, { status: 'cancelled' });
  set.emit('task.cancelled', { ...set.describeTask(task), ...(reason !== undefined && { reason }) });
}

/**
 * Ends the waiting tasks that have run out, and those that the market can no longer take. One that has been removed
 * finishes its rides and starts none, and one that is no longer an exchange serves only its first owner.
 */
export function endWaits(set: WorkingSet): void {
  for (const task of set.all('task', isWaiting)) {
    if (task.deadline < set.origin.now) expireTask(set, task, 'deadline');
    else if (set.market.removedAt !== undefined) endAsCancelled(set, task, 'market_removed');
    else if (task.owner !== undefined && !set.firms.isExchange) endAsCancelled(set, task, 'exchange_closed');
  }
}
