/** Why a task that is still waiting has no worker. */
import type { Decision } from '../engine/decision.ts';
import type { Batch } from '../engine/model.ts';
import { type Obstacle, obstacles } from '../engine/unserved.ts';
import { availableAt, type TaskEntry } from './entries.ts';
import type { WorkingSet } from './working-set.ts';

/** From the furthest from a match to the nearest. A task keeps the nearest that it has come. */
const STAGES: readonly TaskEntry['cause'][] = [
  'no_worker_in_range',
  'no_worker_with_skills',
  'pays_too_little',
  'workers_taken',
];

/** Finding a cause takes a search, so it is done in a task's first batch and in those that may be its last. */
export function noteCauses(set: WorkingSet, batch: Batch, tasks: readonly TaskEntry[], { dropped }: Decision): void {
  const isDropped = new Set(dropped.map(({ id }) => id));
  const due = tasks.filter(
    ({ id, status, cause, deadline }) =>
      status === 'waiting' && (cause === undefined || deadline < batch.nextClose || isDropped.has(id)),
  );
  for (const [index, cause] of obstacles(batch, set.market, due).entries()) reach(set, due[index]!, cause);

  const unexplained = due.filter(({ cause }) => cause !== 'workers_taken' && cause !== 'declined');
  if (unexplained.length === 0) return;
  const busy = set
    .all('worker')
    .flatMap((worker) => (worker.assignmentId && availableAt(batch.now, { ...worker, assignmentId: undefined })) || []);
  if (busy.length === 0) return;
  obstacles({ ...batch, tasks: unexplained, workers: busy }, set.market, unexplained).forEach((cause, index) => {
    if (cause === 'workers_taken') reach(set, unexplained[index]!, cause);
  });
}

function reach(set: WorkingSet, task: TaskEntry, cause: Obstacle): void {
  const isNearer = cause === 'declined' || STAGES.indexOf(cause) > STAGES.indexOf(task.cause);
  if (isNearer && cause !== task.cause) set.change(task, { cause });
}
