/** The one task or worker that a console has open. What the viewer may not see looks like what does not exist. */
import {
  type AssignmentEntry,
  assignmentKey,
  centsOf,
  type Entry,
  isOpen,
  statusAt,
  type TaskEntry,
  taskKey,
  type WorkerEntry,
  workerKey,
} from '../../market/entries.ts';
import { ownerFor } from '../../market/firms.ts';
import { travelIn } from '../../market/pace.ts';
import { secondsToNextStop } from '../../market/progress.ts';
import { reputationOf } from '../../market/reputation.ts';
import { entryFor } from '../../market/tasks.ts';
import { belongsOnShelf } from '../batches/later-tasks.ts';
import { type Latest, readLatest } from '../batches/latest.ts';
import type { Services } from '../services.ts';
import { readHead } from '../store/head.ts';
import { type Row, readRow } from '../store/rows.ts';
import type { Found, FoundTask, FoundWorker, Trip } from './found.ts';
import { onMap } from './on-map.ts';
import { lentOrderOf, orderOf } from './orders.ts';
import { type Outlook, outlookOf } from './outlook.ts';
import type { Viewer } from './viewer.ts';

/** A task, with its `owner` for the host or its `ride` for a lender, or a worker with its `partner`. */
export type Asked = Partial<Record<'task' | 'owner' | 'ride' | 'worker' | 'partner', string>>;

interface Scope extends Outlook {
  readonly services: Services;
  readonly latest: Latest;
}

export async function readSubject(services: Services, viewer: Viewer, asked: Asked): Promise<Found> {
  const { market, seat } = viewer;
  const { task, owner, ride, worker, partner = seat.id } = asked;
  const scope = { ...(await outlookOf(services, viewer)), services, latest: await readLatest(services, market.name) };
  if (worker !== undefined) return { worker: await findWorker(scope, partner, worker) };
  if (ride !== undefined) return { task: await findRide(scope, ride) };
  const stored = owner === undefined ? ownerFor(seat) : viewer.firms.ownerNamed(owner);
  return { task: task === undefined ? undefined : await findTask(scope, task, stored) };
}

async function read<Kind extends Entry>(
  { services, viewer, latest }: Scope,
  key: string,
): Promise<Row<Kind> & { savedIn?: number }> {
  const row = await readRow<Kind>(services, viewer.market.name, key);
  // The state's entries are never older than their rows.
  return { ...row, entry: (latest.entries.get(key) as Kind | undefined) ?? row.entry, savedIn: row.entry?.savedIn };
}

async function findTask(scope: Scope, id: string, owner: string | undefined): Promise<FoundTask | undefined> {
  const { viewer } = scope;
  if (!viewer.seesTask({ owner })) return undefined;
  const { posted, entry, details, savedIn } = await read<TaskEntry>(scope, taskKey(id, owner));
  if (!posted) return undefined;
  const task = entry ?? (await neverSeen(scope, entryFor(posted)));
  const { cause, skills, dropoff, assignmentId } = task;
  const assignment = assignmentId === undefined ? {} : await read<AssignmentEntry>(scope, assignmentKey(assignmentId));
  const { area } = viewer.market;
  return {
    ...orderOf(scope, task, assignment.entry),
    ...{ cause, skills, details: viewer.isHost ? undefined : details },
    postedAt: posted.time,
    isQueued: !entry && task.status === 'waiting' && !belongsOnShelf(posted, posted.time),
    pickup: onMap(area, task),
    dropoff: dropoff && onMap(area, dropoff),
    trip: assignment.entry && tripOf(scope, assignment.entry, assignment.details),
    revision: `${savedIn}/${assignment.savedIn}`,
  };
}

/** As the API has it: a task that no batch met by its deadline has expired, with no event. */
async function neverSeen({ services, viewer }: Scope, task: TaskEntry): Promise<TaskEntry> {
  const isOver = task.deadline < (await readHead(services, viewer.market.name)).settledAt;
  return isOver ? { ...task, status: 'expired', cause: 'too_short' } : task;
}

/** A lender knows what its assignment says, and the rider's details only while that is open. */
async function findRide(scope: Scope, id: string): Promise<FoundTask | undefined> {
  const { viewer } = scope;
  const { entry: assignment, details, isExpired } = await read<AssignmentEntry>(scope, assignmentKey(id));
  if (!assignment || isExpired || !viewer.seesAssignment(assignment)) return undefined;
  const { taskId, owner, pickup, dropoff } = assignment;
  if (viewer.seesTask(assignment)) return findTask(scope, taskId, owner);
  const task = isOpen(assignment) ? await read<TaskEntry>(scope, taskKey(taskId, owner)) : {};
  const { area } = viewer.market;
  return {
    ...lentOrderOf(scope, assignment),
    ...{ skills: task.posted?.skills, details: task.details },
    pickup: onMap(area, pickup),
    dropoff: dropoff && onMap(area, dropoff),
    trip: tripOf(scope, assignment, details),
    revision: '',
  };
}

function tripOf(
  { services, viewer, latest, now }: Scope,
  assignment: AssignmentEntry,
  workerDetails: Row['details'],
): Trip {
  const { market } = viewer;
  const { id, partner, workerId, status, adjustmentCents } = assignment;
  const held = latest.entries.get(workerKey(partner, workerId)) as WorkerEntry | undefined;
  const worker = held?.assignmentId === id ? held : undefined;
  const seconds =
    worker && secondsToNextStop(assignment, worker, travelIn(market, latest.pace, services.roadsOf(market)), now);
  return {
    ...{ id, adjustmentCents },
    cents: (isOpen(assignment) || status === 'completed' ? centsOf(assignment) : 0) + (adjustmentCents ?? 0),
    workerPosition: worker?.offer && onMap(market.area, worker.offer),
    etaSeconds: seconds === undefined ? undefined : Math.round(seconds),
    workerDetails: viewer.isHost ? undefined : workerDetails,
  };
}

async function findWorker(scope: Scope, partner: string, id: string): Promise<FoundWorker | undefined> {
  const { viewer, latest, now } = scope;
  const worker = viewer.seesWorker({ partner })
    ? (await read<WorkerEntry>(scope, workerKey(partner, id))).entry
    : undefined;
  if (!worker) return undefined;
  const { reportedAt, offer, pause, assignmentId = '' } = worker;
  const status = statusAt(now, worker);
  const assignment = latest.entries.get(assignmentKey(assignmentId)) as AssignmentEntry | undefined;
  return {
    ...{ id, partner, status, reportedAt, pause },
    reputation: reputationOf(worker.standing),
    position: offer && status !== 'off_duty' ? onMap(viewer.market.area, offer) : undefined,
    skills: offer?.skills,
    task: assignment && viewer.seesAssignment(assignment) ? viewer.refToTaskOf(assignment) : undefined,
  };
}
