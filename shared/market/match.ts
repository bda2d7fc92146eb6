import type { Decision, Memory } from '../engine/decision.ts';
import { dispatch } from '../engine/dispatch.ts';
import type { Assignment, Batch } from '../engine/model.ts';
import type { Market } from './config.ts';
import { availableAt, keyOf, type TaskEntry, type WorkerEntry } from './entries.ts';
import { describeAssignment } from './events.ts';
import { idFor } from './ids.ts';
import { toCents } from './money.ts';
import { expireTask } from './tasks.ts';
import { closeAfter, toTimestamp } from './time.ts';
import type { WorkingSet } from './working-set.ts';

/** Hands what is waiting to the engine, and books the pairs it makes. */
export function match(set: WorkingSet, market: Market, memory: Memory): { batch: Batch; decision: Decision } {
  const { now } = set.origin;
  const tasks = set.all('task').filter(({ status }) => status === 'waiting');
  const workers = new Map(set.all('worker').map((worker) => [keyOf(worker), worker]));
  const batch: Batch = {
    now,
    nextClose: closeAfter(now, market.batchSeconds) + market.tickMargin,
    tasks: tasks.sort((a, b) => a.time - b.time),
    workers: [...workers.values()].flatMap((worker) => availableAt(now, worker) ?? []),
    area: market.area,
    maxReward: market.maxReward,
    barred: new Map(tasks.flatMap(({ id, barred }) => (barred ? [[id, new Set(barred)]] : []))),
  };
  const decision = dispatch(market.algorithm, batch, market, memory);

  decision.assignments.forEach((pair, index) => {
    book(set, market, idFor('asg', set.origin, index), pair, set.task(pair.task.id)!, workers.get(pair.worker.id)!);
  });
  for (const { id } of decision.dropped) expireTask(set, set.task(id)!, 'overflow');
  return { batch, decision };
}

function book(
  set: WorkingSet,
  market: Market,
  id: string,
  pair: Assignment,
  task: TaskEntry,
  worker: WorkerEntry,
): void {
  const { now } = set.origin;
  const acceptBy = market.acceptTimeout === undefined ? undefined : now + market.acceptTimeout;
  const assignment = set.add({
    kind: 'assignment',
    id,
    taskId: task.id,
    partner: worker.partner,
    workerId: worker.id,
    pickup: { lat: task.lat, lon: task.lon },
    distanceKm: Number(pair.distanceKm.toFixed(3)),
    baseCents: toCents(pair.payment) - toCents(pair.bonus),
    bonusCents: toCents(pair.bonus),
    createdAt: now,
    acceptBy,
    completeBy: now + market.completeTimeout,
    status: 'offered',
  });
  set.change(task, { status: 'assigned', assignmentId: id });
  set.change(worker, { assignmentId: id });
  set.emit('assignment.created', {
    ...describeAssignment(assignment),
    reward: task.reward,
    ...(acceptBy !== undefined && { acceptBy: toTimestamp(acceptBy) }),
    reputation: pair.worker.reputation,
  });
}
