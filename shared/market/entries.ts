import type { Position, Task, Worker } from '../engine/model.ts';
import type { Owned } from './firms.ts';
import type { Answer, Editable, Message, WorkerName } from './messages.ts';
import { reputationOf, type Standing } from './reputation.ts';

export const taskStatuses = ['waiting', 'assigned', 'completed', 'cancelled', 'expired'] as const;
export const assignmentStatuses = ['offered', 'accepted', 'completed', 'declined', 'expired', 'cancelled'] as const;
export const stages = ['to_pickup', 'arrived', 'picked_up'] as const;
export const unservedCauses = [
  'no_worker_in_range',
  'no_worker_with_skills',
  'pays_too_little',
  'workers_taken',
  'declined',
  'too_short',
] as const;

export const offDutyReasons = ['trip_ended', 'signed_off', 'cleared', 'over_limit'] as const;

export type OffDutyReason = (typeof offDutyReasons)[number];
export type Stage = (typeof stages)[number];

interface Saveable {
  /** The batch that saved this entry as it now is. Absent while it has changes that no batch has saved. */
  savedIn?: number;
}

export interface Chronicled extends Saveable {
  /** The batches whose events tell of it, oldest first. A task's leaves out those of the assignment that it names. */
  history?: readonly number[];
}

/** With `pickupAt`, its `time` is when it is first offered. */
export interface TaskEntry extends Omit<Task, 'platform'>, Owned, Chronicled {
  readonly exclude?: readonly WorkerName[];
  readonly assignTo?: WorkerName;
  /** Only if an edit has replaced the one that was posted. */
  readonly duration?: number;
  /** The stamp of each field's newest edit. */
  editedAt?: Readonly<Partial<Record<Editable, number>>>;
  status: (typeof taskStatuses)[number];
  assignmentId?: string;
  /** Keys of the workers who declined the task or left it unanswered. */
  barred?: string[];
  /** What last stood between the task and a worker. */
  cause?: (typeof unservedCauses)[number];
}

export interface WorkerEntry extends Saveable {
  readonly kind: 'worker';
  readonly partner: string;
  readonly id: string;
  /** The stamp of the newest position update or sign-off. Anything older is ignored. */
  reportedAt: number;
  /** The latest time that an update gave for itself, by the partner's clock. */
  takenAt?: number;
  /** What its newest update says, and since when it is free. Absent when off duty. The name is a stored one, and means no job. */
  offer?: Omit<Worker, 'id' | 'reputation'>;
  /** What took the position away, if it did not merely run out. */
  offDuty?: OffDutyReason;
  /** The newest update is from outside the area, so the worker is followed there and gets no offers. */
  outside?: true;
  /** How many offers in a row the worker left unanswered, and until when it gets none. */
  pause?: { readonly misses: number; readonly until: number; readonly reason?: 'stalled' };
  /** The stamp of its partner's latest request to end a pause. */
  resumedAt?: number;
  standing: Standing;
  /** An assignment of its was completed by the timeout. That leaves no mark on its standing, and may yet be rated. */
  hasServed?: true;
  /** The assignment that keeps the worker busy. */
  assignmentId?: string;
}

/** How a worker's way to the pick-up is going. It is followed only in a market with a `stallTimeout`. */
export interface Approach {
  /** The time of the latest position that was looked at. */
  readonly seenAt: number;
  /** When the worker last came nearer, how far away it was then, and the furthest that it has been since. */
  readonly nearerAt?: number;
  readonly bestKm: number;
  readonly worstKm: number;
  readonly hasReached?: true;
}

export interface AssignmentEntry extends Owned, Chronicled {
  readonly kind: 'assignment';
  readonly id: string;
  readonly taskId: string;
  readonly partner: string;
  readonly workerId: string;
  readonly pickup: Position;
  readonly dropoff?: Position;
  readonly pickupAt?: number;
  /** Where the worker was when booked, and how long it would take from there. Version 1 has neither. */
  readonly from?: Position;
  readonly etaSeconds?: number;
  readonly distanceKm: number;
  readonly baseCents: number;
  readonly bonusCents: number;
  /** The share of the reward that makes a borrowed worker's base payment. */
  readonly share?: number;
  /** Each pay that an edit replaced, oldest first, with the time of the batch that told of the change. */
  earlierPay?: readonly { readonly baseCents: number; readonly bonusCents: number; readonly until: number }[];
  /** When its task was first offered. Version 1 has none. */
  readonly askedAt?: number;
  readonly createdAt: number;
  readonly acceptBy?: number;
  readonly completeBy: number;
  /** It was made where unconfirmed work is void. */
  readonly mustConfirm?: true;
  status: (typeof assignmentStatuses)[number];
  /** Absent on the way to the pick-up. */
  stage?: Stage;
  /** The stamp of the accept, or of the latest stage. */
  stageAt?: number;
  /** The stamp of the edit that last moved the pick-up. An arrival from before it was at the old place. */
  movedAt?: number;
  /** An edit made the job another than the one that the worker accepted, so giving it back costs no reputation. */
  wasChanged?: true;
  approach?: Approach;
  /** Present while the worker is stalled. */
  stalledAt?: number;
  /** The trip has outlasted `completeBy`, and its owner has been told that it goes on. */
  isExtended?: true;
  /** The owner's final fare, and the one that the worker's partner gave. */
  fare?: number;
  reportedFare?: number;
  fareReportedAt?: number;
  /** How it came to be completed, or why it was cancelled if not by its owner's cancel. */
  reason?: string;
  rating?: number;
  adjustmentCents?: number;
}

/** Only there so that a repeat is recognised. */
export interface AdjustmentEntry extends Saveable {
  readonly kind: 'adjustment';
  readonly assignmentId: string;
  readonly id: string;
}

/** All that a market knows about one task, worker, assignment or adjustment. */
export type Entry = TaskEntry | WorkerEntry | AssignmentEntry | AdjustmentEntry;

/** Task ids are each owner's own. */
export interface TaskName extends Owned {
  readonly id: string;
}

/** What tells an entry from all others. */
export type EntryName =
  | Pick<TaskEntry, 'kind' | 'owner' | 'id'>
  | Pick<WorkerEntry, 'kind' | 'partner' | 'id'>
  | Pick<AssignmentEntry, 'kind' | 'id'>
  | Pick<AdjustmentEntry, 'kind' | 'assignmentId' | 'id'>;

// No id holds a '#', so no two entries share a key.
export const scopedId = ({ id, owner }: TaskName): string => (owner === undefined ? id : `${owner}#${id}`);
export const taskKey = (id: string, owner?: string): string => `task#${scopedId({ id, owner })}`;
export const workerKey = (partner: string, id: string): string => `worker#${partner}#${id}`;
export const keyOfNamed = ({ partnerId, workerId }: WorkerName): string => workerKey(partnerId, workerId);
export const assignmentKey = (id: string): string => `assignment#${id}`;
export const adjustmentKey = (assignmentId: string, id: string): string => `adjustment#${assignmentId}#${id}`;

export function keyOf(entry: EntryName): string {
  if (entry.kind === 'worker') return workerKey(entry.partner, entry.id);
  if (entry.kind === 'adjustment') return adjustmentKey(entry.assignmentId, entry.id);
  return entry.kind === 'task' ? taskKey(entry.id, entry.owner) : assignmentKey(entry.id);
}

/** The partner and the id of the worker that has this key. */
export function workerNamedBy(key: string): [partner: string, id: string] {
  const [, partner, ...id] = key.split('#');
  return [partner!, id.join('#')];
}

/** The entries whose past decides what a message does. */
export function entriesNamedBy(message: Message): EntryName[] {
  switch (message.type) {
    case 'tasks':
      return message.tasks.map(({ id, owner }) => ({ kind: 'task', owner, id }));
    case 'cancel':
    case 'edit':
      return [{ kind: 'task', owner: message.task.owner, id: message.task.id }];
    case 'workers':
      return message.workers.map(({ id }) => ({ kind: 'worker', partner: message.partner, id }));
    case 'off-duty':
    case 'resume':
      return [{ kind: 'worker', partner: message.partner, id: message.workerId }];
    case 'clear':
      return [];
    case 'adjust':
      return [
        { kind: 'adjustment', assignmentId: message.assignmentId, id: message.adjustment.id },
        { kind: 'assignment', id: message.assignmentId },
        { kind: 'task', owner: message.owner, id: message.taskId },
      ];
    case 'answers':
      return message.answers.flatMap(entriesAnswered);
    default:
      return entriesAnswered(message);
  }
}

function entriesAnswered({ assignmentId, partner, workerId }: Answer): EntryName[] {
  return [
    { kind: 'assignment', id: assignmentId },
    { kind: 'worker', partner, id: workerId },
  ];
}

export function isOpen({ status }: AssignmentEntry): boolean {
  return status === 'offered' || status === 'accepted';
}

export function isLive(entry: Entry, now: number): boolean {
  if (entry.kind === 'adjustment') return false;
  if (entry.kind === 'assignment') return isOpen(entry);
  if (entry.kind === 'task') return entry.status === 'waiting' || entry.status === 'assigned';
  return entry.assignmentId !== undefined || (entry.offer !== undefined && entry.offer.deadline >= now);
}

/** The market knows nothing of the worker that its next position update would not say. */
export function isStranger({ standing, hasServed, pause, assignmentId }: WorkerEntry): boolean {
  return standing.weight === 0 && !hasServed && !pause && !assignmentId;
}

/** Without an accept timeout no answer is needed, so an offer stands as it is made. */
export function awaitsAccept({ status, acceptBy }: AssignmentEntry): boolean {
  return status === 'offered' && acceptBy !== undefined;
}

export const centsOf = ({ baseCents, bonusCents }: Pick<AssignmentEntry, 'baseCents' | 'bonusCents'>): number =>
  baseCents + bonusCents;

export const stageOf = ({ stage = 'to_pickup' }: AssignmentEntry): Stage => stage;

/** Whether a batch at `now` looks for a worker for the task. */
export function seeksWorker(now: number, { status, pickupAt, time }: TaskEntry): boolean {
  return status === 'waiting' && (pickupAt === undefined || time <= now);
}

export const workerStatuses = ['available', 'busy', 'paused', 'outside_area', 'off_duty'] as const;

export function statusAt(now: number, worker: WorkerEntry): (typeof workerStatuses)[number] {
  const { assignmentId, offer, outside, pause } = worker;
  if (assignmentId) return 'busy';
  if (!offer || Math.min(offer.deadline, offer.shiftEnds ?? now) < now) return 'off_duty';
  if (outside) return 'outside_area';
  return pause && pause.until > now ? 'paused' : 'available';
}

/** The worker as the engine sees it, if it is on duty and free at `now`. The engine's id for it is its key. */
export function availableAt(now: number, worker: WorkerEntry): Worker | undefined {
  if (statusAt(now, worker) !== 'available') return undefined;
  return { ...worker.offer!, id: keyOf(worker), reputation: reputationOf(worker.standing) };
}
