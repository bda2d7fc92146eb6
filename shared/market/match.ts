import type { Decision, Memory } from '../engine/decision.ts';
import { dispatch } from '../engine/dispatch.ts';
import type { Batch } from '../engine/model.ts';
import { book } from './booking.ts';
import { tasksForBatch } from './capacity.ts';
import { noteCauses } from './causes.ts';
import { seeksWorker } from './entries.ts';
import { minorUnitOf } from './money.ts';
import { aboutToFinish } from './progress.ts';
import { expireTask } from './tasks.ts';
import { closeAfter } from './time.ts';
import type { WorkingSet } from './working-set.ts';

/** Hands what is waiting to the engine, and books the pairs it makes. */
export function match(set: WorkingSet, memory: Memory): { batch: Batch; decision: Decision } {
  const { market, pairing } = set;
  const { now } = set.origin;
  const waiting = set.all('task', (task) => seeksWorker(now, task));
  const free = pairing.free(set.all('worker'));
  const workers = market.planAhead && waiting.length > 0 ? [...free, ...aboutToFinish(set)] : free;
  const tasks = tasksForBatch(set, waiting, workers.length).sort((a, b) => a.time - b.time);
  const { speed, pace, roads } = pairing.travel;
  const batch: Batch = {
    now,
    nextClose: closeAfter(now, market.batchSeconds) + market.tickMargin,
    tasks: tasks.map((task) => pairing.task(task)),
    workers,
    area: market.area,
    maxReward: market.maxReward,
    minorUnit: minorUnitOf(market.currency),
    answerSeconds: market.acceptTimeout,
    pace,
    roads,
    ...pairing.rulesFor(tasks),
  };
  const decision = dispatch(market.algorithm, batch, { ...market, speed }, memory);

  for (const pair of decision.assignments) book(set, pair);
  noteCauses(set, batch, tasks, decision);
  // The engine's id for a task holds its owner, so it needs no other.
  for (const { id } of decision.dropped) expireTask(set, set.task({ id })!, 'overflow');
  return { batch, decision };
}
