import type { Decision, Memory } from '../engine/decision.ts';
import { dispatch } from '../engine/dispatch.ts';
import type { Assignment, Batch } from '../engine/model.ts';
import { legBetween } from '../engine/travel.ts';
import { tasksForBatch } from './capacity.ts';
import { noteCauses } from './causes.ts';
import { availableAt, keyOf, seeksWorker, type TaskEntry, type WorkerEntry } from './entries.ts';
import { describeAssignment } from './events.ts';
import { idFor } from './ids.ts';
import { minorUnitOf, toCents } from './money.ts';
import { travelIn } from './pace.ts';
import { expireTask } from './tasks.ts';
import { closeAfter, toTimestamp } from './time.ts';
import type { WorkingSet } from './working-set.ts';

/** Hands what is waiting to the engine, and books the pairs it makes. */
export function match(set: WorkingSet, memory: Memory): { batch: Batch; decision: Decision } {
  const { market } = set;
  const { now } = set.origin;
  const waiting = set.all('task').filter((task) => seeksWorker(now, task));
  const workers = new Map(set.all('worker').map((worker) => [keyOf(worker), worker]));
  const free = [...workers.values()].flatMap((worker) => availableAt(now, worker) ?? []);
  const tasks = tasksForBatch(set, waiting, workers.size);
  const { speed, pace, roads } = travelIn(market, set.pace, set.roads);
  const batch: Batch = {
    now,
    nextClose: closeAfter(now, market.batchSeconds) + market.tickMargin,
    tasks: tasks.sort((a, b) => a.time - b.time),
    workers: free,
    area: market.area,
    maxReward: market.maxReward,
    minorUnit: minorUnitOf(market.currency),
    pace,
    roads,
    barred: new Map(tasks.flatMap(({ id, barred }) => (barred ? [[id, new Set(barred)]] : []))),
  };
  const decision = dispatch(market.algorithm, batch, { ...market, speed }, memory);

  decision.assignments.forEach((pair, index) => {
    book(set, idFor('asg', set.origin, index), pair, set.task(pair.task.id)!, workers.get(pair.worker.id)!);
  });
  noteCauses(set, batch, tasks, decision);
  for (const { id } of decision.dropped) expireTask(set, set.task(id)!, 'overflow');
  return { batch, decision };
}

function book(set: WorkingSet, id: string, pair: Assignment, task: TaskEntry, worker: WorkerEntry): void {
  const { market } = set;
  const { now } = set.origin;
  const { dropoff, pickupAt } = task;
  const from = { lat: pair.worker.lat, lon: pair.worker.lon };
  const etaSeconds = Math.round(legBetween(from, task, travelIn(market, set.pace, set.roads)).seconds);
  const acceptBy = market.acceptTimeout === undefined ? undefined : now + market.acceptTimeout;
  const assignment = set.add({
    kind: 'assignment',
    id,
    taskId: task.id,
    partner: worker.partner,
    workerId: worker.id,
    pickup: { lat: task.lat, lon: task.lon },
    dropoff,
    pickupAt,
    from,
    etaSeconds,
    distanceKm: Number(pair.distanceKm.toFixed(3)),
    baseCents: toCents(pair.payment) - toCents(pair.bonus),
    bonusCents: toCents(pair.bonus),
    askedAt: task.time,
    createdAt: now,
    acceptBy,
    completeBy: Math.max(now, pickupAt ?? now) + market.completeTimeout,
    mustConfirm: market.unconfirmed === 'void' || undefined,
    status: 'offered',
  });
  set.change(task, { status: 'assigned', assignmentId: id, cause: undefined });
  set.change(worker, { assignmentId: id });
  set.emit('assignment.created', {
    ...describeAssignment(assignment),
    ...(dropoff && { dropoff }),
    ...(pickupAt !== undefined && { pickupAt: toTimestamp(pickupAt) }),
    etaSeconds,
    reward: task.reward,
    ...(acceptBy !== undefined && { acceptBy: toTimestamp(acceptBy) }),
    reputation: pair.worker.reputation,
  });
}
