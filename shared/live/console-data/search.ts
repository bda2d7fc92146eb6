import type { Market } from '../../market/config.ts';
import {
  type AssignmentEntry,
  assignmentKey,
  type Entry,
  statusAt,
  type TaskEntry,
  taskKey,
  type WorkerEntry,
  workerKey,
} from '../../market/entries.ts';
import { sequenceOf } from '../../market/ids.ts';
import { reputationOf } from '../../market/reputation.ts';
import { entryFor } from '../../market/tasks.ts';
import { readLatest } from '../batches/latest.ts';
import type { Services } from '../services.ts';
import { readHead } from '../store/head.ts';
import { listPartners } from '../store/partners.ts';
import { type Row, readRow, readRows } from '../store/rows.ts';
import type { Found, FoundTask, FoundWorker, Trip } from './found.ts';
import { onMap } from './on-map.ts';

interface Scope {
  readonly services: Services;
  readonly market: Market;
  /** The state's entries, which are never older than their rows. */
  readonly held: ReadonlyMap<string, Entry>;
}

/** The task and the workers that have an id. An assignment's id, as on a statement, finds its task. */
export async function search(services: Services, market: Market, id: string): Promise<Found> {
  const scope = { services, market, held: (await readLatest(services, market.name)).entries };
  const assignment = sequenceOf(id) === undefined ? {} : await read<AssignmentEntry>(scope, assignmentKey(id));
  const [task, workers] = await Promise.all([findTask(scope, assignment.entry?.taskId ?? id), findWorkers(scope, id)]);
  return { task, workers };
}

async function read<Kind extends Entry>(scope: Scope, key: string): Promise<Row<Kind> & { savedIn?: number }> {
  const row = await readRow<Kind>(scope.services, scope.market.name, key);
  return { ...row, entry: (scope.held.get(key) as Kind | undefined) ?? row.entry, savedIn: row.entry?.savedIn };
}

async function findTask(scope: Scope, id: string): Promise<FoundTask | undefined> {
  const { area } = scope.market;
  const { posted, entry, details, savedIn } = await read<TaskEntry>(scope, taskKey(id));
  if (!posted) return undefined;
  const task = entry ?? (await neverSeen(scope, entryFor(posted)));
  const { status, cause, reward, skills, pickupAt, deadline, dropoff, assignmentId } = task;
  const assignment = assignmentId === undefined ? {} : await read<AssignmentEntry>(scope, assignmentKey(assignmentId));
  return {
    ...{ id, status, cause, reward, skills, pickupAt, deadline, details },
    postedAt: posted.time,
    pickup: onMap(area, task),
    dropoff: dropoff && onMap(area, dropoff),
    trip: assignment.entry && { ...tripOf(scope, assignment.entry), workerDetails: assignment.details },
    revision: `${savedIn}/${assignment.savedIn}`,
  };
}

/** As the API has it: a task that no batch met by its deadline has expired, with no event. */
async function neverSeen({ services, market }: Scope, task: TaskEntry): Promise<TaskEntry> {
  const isOver = task.deadline < (await readHead(services, market.name)).settledAt;
  return isOver ? { ...task, status: 'expired', cause: 'too_short' } : task;
}

function tripOf({ market: { area }, held }: Scope, assignment: AssignmentEntry): Trip {
  const { partner, workerId, status, stage, reason, from, baseCents, bonusCents, adjustmentCents = 0 } = assignment;
  const worker = held.get(workerKey(partner, workerId)) as WorkerEntry | undefined;
  const position = worker?.assignmentId === assignment.id ? worker.offer : undefined;
  return {
    ...{ partner, workerId, status, stage, reason },
    cents: (status === 'cancelled' ? 0 : baseCents + bonusCents) + adjustmentCents,
    from: from && onMap(area, from),
    workerPosition: position && onMap(area, position),
  };
}

async function findWorkers({ services, market, held }: Scope, id: string): Promise<FoundWorker[]> {
  const partners = (await listPartners(services)).filter(({ markets }) => markets.includes(market.name));
  const keys = partners.map((partner) => workerKey(partner.id, id));
  const rows = await readRows(
    services,
    market.name,
    keys.filter((key) => !held.has(key)),
  );
  const workers = [...keys.map((key) => held.get(key)), ...rows.map(({ entry }) => entry)];
  return workers
    .filter((worker) => worker?.kind === 'worker')
    .map((worker) => {
      const { partner, reportedAt, offer, pause, assignmentId } = worker;
      const status = statusAt(services.clock.now(), worker);
      return {
        ...{ id, partner, status, reportedAt, pause },
        reputation: reputationOf(worker.standing),
        position: offer && status !== 'off_duty' ? onMap(market.area, offer) : undefined,
        skills: offer?.skills,
        taskId: assignmentId && (held.get(assignmentKey(assignmentId)) as AssignmentEntry | undefined)?.taskId,
      };
    });
}
