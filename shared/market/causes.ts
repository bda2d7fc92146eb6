/** Why a task that is still waiting has no worker. */
import type { Decision } from '../engine/decision.ts';
import type { Batch, Task, Worker } from '../engine/model.ts';
import { type Obstacle, obstacles } from '../engine/unserved.ts';
import { roomForTasks } from './capacity.ts';
import { scopedId, type TaskEntry } from './entries.ts';
import { inMiddleOfSquare, SQUARE_REACH_KM } from './squares.ts';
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
    (task) =>
      task.status === 'waiting' &&
      (task.cause === undefined || task.deadline < batch.nextClose || isDropped.has(scopedId(task))),
  );
  const { pairing } = set;
  const asked = due.map((task) => pairing.task(task));
  for (const [index, cause] of obstaclesIn(set, batch, asked).entries()) reach(set, due[index]!, cause);

  const unexplained = due.filter(({ cause }) => cause !== 'workers_taken' && cause !== 'declined');
  if (unexplained.length === 0) return;
  const busy = pairing.free(
    set.all('worker').flatMap((worker) => (worker.assignmentId ? { ...worker, assignmentId: undefined } : [])),
  );
  if (busy.length === 0) return;
  // If there are too many to search for, those that will soon have to give their cause go first.
  const searched = unexplained.sort((a, b) => a.deadline - b.deadline).slice(0, roomForTasks(set, busy.length));
  const again = searched.map((task) => pairing.task(task));
  obstaclesIn(set, { ...batch, tasks: again, workers: busy }, again).forEach((cause, index) => {
    if (cause === 'workers_taken') reach(set, searched[index]!, cause);
  });
}

/** A cause costs its owner nothing to learn, so in an exchange it may tell no more of a position than a quote does. */
function obstaclesIn({ market, firms }: WorkingSet, batch: Batch, tasks: readonly Task[]): Obstacle[] {
  if (!firms.isExchange || tasks.length === 0) return obstacles(batch, market, tasks);
  const blur = (worker: Worker): Worker => ({
    ...inMiddleOfSquare(worker),
    radius: Math.max(worker.radius, SQUARE_REACH_KM),
  });
  return obstacles({ ...batch, tasks, workers: batch.workers.map(blur) }, market, tasks);
}

function reach(set: WorkingSet, task: TaskEntry, found: Obstacle): void {
  // To the engine, a worker whom the owner excluded is like one who declined.
  const cause = found === 'declined' && !task.barred?.length ? 'no_worker_in_range' : found;
  const isNearer = cause === 'declined' || STAGES.indexOf(cause) > STAGES.indexOf(task.cause);
  if (isNearer && cause !== task.cause) set.change(task, { cause });
}
