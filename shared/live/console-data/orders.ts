/** A task as a dispatcher follows it, and whether it needs one. */
import { type AssignmentEntry, centsOf, isOpen, seeksWorker, stageOf, type TaskEntry } from '../../market/entries.ts';
import { toCents } from '../../market/money.ts';
import type { Outlook } from './outlook.ts';
import type { Alert, Order, Phase } from './snapshot.ts';
import type { Viewer } from './viewer.ts';

/** In seconds of life: how long before its deadline a task is about to expire, and how long overdue a worker is late. */
const NOTICE_SECONDS = 60;

export function phaseOf(now: number, task: TaskEntry, assignment?: AssignmentEntry): Phase {
  if (task.status === 'assigned') return assignment ? phaseOfRide(assignment) : 'offered';
  return task.status === 'waiting' && !seeksWorker(now, task) ? 'booked' : task.status;
}

export function phaseOfRide(assignment: AssignmentEntry): Phase {
  const { status } = assignment;
  if (status === 'accepted') return stageOf(assignment);
  return status === 'offered' || status === 'completed' ? status : 'cancelled';
}

/** For a viewer who sees the task. */
export function orderOf(outlook: Outlook, task: TaskEntry, assignment?: AssignmentEntry): Order {
  const { viewer, now } = outlook;
  const { status, reward, pickupAt, time, deadline, cause, assignTo } = task;
  return {
    ...viewer.refTo(task),
    phase: phaseOf(now, task, assignment),
    cents: toCents(assignment?.fare ?? reward),
    pickupAt,
    wait: status === 'waiting' ? { since: time, deadline, cause, assignTo: assignTo?.workerId } : undefined,
    worker: assignment && workerOf(viewer, assignment),
    alert: assignment ? (fareAlert(task, assignment) ?? rideAlert(outlook, assignment)) : waitAlert(outlook, task),
  };
}

/** For a lender, who knows only the assignment. */
export function lentOrderOf(outlook: Outlook, assignment: AssignmentEntry): Order {
  return {
    ...outlook.viewer.refToTaskOf(assignment),
    phase: phaseOfRide(assignment),
    cents: centsOf(assignment),
    pickupAt: assignment.pickupAt,
    worker: workerOf(outlook.viewer, assignment),
    alert: rideAlert(outlook, assignment),
  };
}

function workerOf(viewer: Viewer, assignment: AssignmentEntry): Order['worker'] {
  return { id: assignment.workerId, partner: assignment.partner, use: viewer.useOf(assignment) };
}

/** It is at least a few batches, or a dispatcher could do nothing in time. */
function noticeOf({ viewer, speed }: Outlook): number {
  return Math.max(NOTICE_SECONDS / speed, 3 * viewer.market.batchSeconds);
}

function waitAlert(outlook: Outlook, task: TaskEntry): Alert | undefined {
  const { now } = outlook;
  const { time, deadline, pickupAt = Number.POSITIVE_INFINITY } = task;
  if (!seeksWorker(now, task)) return undefined;
  // A task that waits only briefly is not about to expire from the start.
  if (deadline - now < Math.min(noticeOf(outlook), (deadline - time) / 2)) return { reason: 'expiring' };
  return now > pickupAt ? { reason: 'late', since: pickupAt } : undefined;
}

function rideAlert(outlook: Outlook, assignment: AssignmentEntry): Alert | undefined {
  const { stage, stalledAt, approach, createdAt, stageAt = createdAt, etaSeconds, pickupAt = 0 } = assignment;
  if (!isOpen(assignment) || stage) return undefined;
  if (stalledAt !== undefined) return { reason: 'stalled', since: stalledAt };
  if (etaSeconds === undefined || approach?.hasReached || !outlook.reportsPickups) return undefined;
  const due = Math.max(stageAt + etaSeconds, pickupAt);
  return outlook.now > due + noticeOf(outlook) ? { reason: 'late', since: due } : undefined;
}

function fareAlert({ reward }: TaskEntry, { fare, reportedFare = reward }: AssignmentEntry): Alert | undefined {
  const reportedCents = toCents(reportedFare);
  return fare === undefined && reportedCents !== toCents(reward) ? { reason: 'fare', reportedCents } : undefined;
}
