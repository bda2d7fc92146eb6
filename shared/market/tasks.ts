import { type AssignmentEntry, type TaskEntry, workerKey } from './entries.ts';
import type { PostedTask } from './messages.ts';
import type { WorkingSet } from './working-set.ts';

/** A task for later waits for its duration from the time of its pick-up. */
export function deadlineOf({ time, pickupAt = time, duration }: PostedTask): number {
  return Math.max(time, pickupAt) + duration;
}

export function entryFor(posted: PostedTask): TaskEntry {
  const { id, time, opensAt = time, lat, lon, reward, dropoff, skills, pickupAt } = posted;
  const order = { lat, lon, reward, dropoff, skills, pickupAt };
  return { kind: 'task', id, time: opensAt, deadline: deadlineOf(posted), ...order, status: 'waiting' };
}

/** Puts a task in the pool, unless the market has met it before. */
export function admitTask(set: WorkingSet, posted: PostedTask): TaskEntry {
  const { id } = posted;
  return set.task(id) ?? set.add(entryFor(posted));
}

/** Takes a task back from the worker of an assignment, who will not be offered it again. */
export function requeueTask(set: WorkingSet, task: TaskEntry, { partner, workerId, history }: AssignmentEntry): void {
  const barred = [...(task.barred ?? []), workerKey(partner, workerId)];
  set.change(task, { status: 'waiting', assignmentId: undefined, barred, cause: 'declined' });
  set.addToHistory(task, history ?? []);
  if (task.deadline >= set.origin.now) set.emit('task.requeued', { taskId: task.id });
  else expireTask(set, task, 'deadline');
}

export function expireTask(set: WorkingSet, task: TaskEntry, reason: 'deadline' | 'overflow'): void {
  const { cause = 'too_short' } = task;
  set.change(task, { status: 'expired', cause });
  set.emit('task.expired', { taskId: task.id, reason, cause });
}

/** A market that has been removed finishes its rides, and starts none. */
export function cancelWaitingTasks(set: WorkingSet): void {
  for (const task of set.all('task').filter(({ status }) => status === 'waiting')) {
    set.change(task, { status: 'cancelled' });
    set.emit('task.cancelled', { taskId: task.id, reason: 'market_removed' });
  }
}
