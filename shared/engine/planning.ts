/** Planning ahead: a batch is matched with tasks and workers that are not yet ready, and books only what cannot wait. */
import type { Batch, Pair, Task, Worker } from './model.ts';
import type { Settings } from './settings.ts';
import { legBetween } from './travel.ts';

/** A task takes part in the plan from this many seconds before its `pickupAt`. */
export const PLAN_TASKS_SECONDS = 1800;
/** A busy worker takes part in the plan from this many seconds before its `freeAt`. */
export const PLAN_WORKERS_SECONDS = 600;

export function secondsUntilFree({ freeAt }: Worker, now: number): number {
  return freeAt !== undefined && freeAt > now ? freeAt - now : 0;
}

export function secondsUntilPickup({ pickupAt }: Task, now: number): number {
  return pickupAt !== undefined && pickupAt > now ? pickupAt - now : 0;
}

/** Whether a pair of the plan must be booked now. Any other pair is forgotten, and the next batch plans afresh. */
export function isDue({ task, worker }: Pair, batch: Batch, { planAhead, speed, batchSeconds }: Settings): boolean {
  const { now, nextClose, answerSeconds, pace, roads } = batch;
  if (secondsUntilFree(worker, now) > 0) return false;
  if (!planAhead || task.pickupAt === undefined || task.deadline < nextClose) return true;
  const roomForDecline = answerSeconds === undefined ? 0 : answerSeconds + batchSeconds;
  return nextClose + roomForDecline + legBetween(worker, task, { speed, pace, roads }).seconds > task.pickupAt;
}
