/** Planning ahead: a batch is matched with tasks and workers that are not yet ready, and books only what cannot wait. */
import type { Batch, Pair, Task, Worker } from './model.ts';
import type { Settings } from './settings.ts';
import { arrivesWithin, kmPerSecondIn } from './travel.ts';

/** A task takes part in the plan from this many seconds before its `pickupAt`. */
export const PLAN_TASKS_SECONDS = 1800;
/** A busy worker takes part in the plan from this many seconds before its `freeAt`. */
export const PLAN_WORKERS_SECONDS = 600;
/** Whatever cannot weigh a later task against a present one keeps a worker for it only from this long before. */
export const KEEP_WORKER_SECONDS = 600;
/** The worker who steps in after a decline usually has further to come, and is given this much longer. */
const STAND_IN_SECONDS = 180;
const SHORTLY_SECONDS = 180;

export function secondsUntilFree({ freeAt }: Worker, now: number): number {
  return freeAt !== undefined && freeAt > now ? freeAt - now : 0;
}

export function secondsUntilPickup({ pickupAt }: Task, now: number): number {
  return pickupAt !== undefined && pickupAt > now ? pickupAt - now : 0;
}

/** How early a worker should arrive, so that another would still be in time if it declined. */
export function roomForDecline({ answerSeconds }: Batch, { batchSeconds }: Settings): number {
  return answerSeconds === undefined ? 0 : answerSeconds + batchSeconds + STAND_IN_SECONDS;
}

/** The part of a batch that is matched. An algorithm that `weighsTime` sees further ahead than one that does not. */
export function inPlan(batch: Batch, settings: Settings, weighsTime: boolean): Batch {
  const { now } = batch;
  if (!settings.planAhead) return batch;
  // Finding how far ahead to plan takes a pass over the fleet, and matters only if some task lies ahead.
  const hasLater = batch.tasks.some((task) => secondsUntilPickup(task, now) > 0);
  const taskSeconds = weighsTime && hasLater ? secondsWorthPlanning(batch, settings) : KEEP_WORKER_SECONDS;
  const isSoon = (task: Task): boolean => secondsUntilPickup(task, now) <= taskSeconds || isLastChance(task, batch);
  const tasks = only(batch.tasks, isSoon);
  const longestWait = tasks.reduce((most, { deadline }) => Math.max(most, deadline - now), 0);
  const workerSeconds = weighsTime ? Math.min(PLAN_WORKERS_SECONDS, longestWait) : 0;
  return { ...batch, tasks, workers: only(batch.workers, (worker) => secondsUntilFree(worker, now) <= workerSeconds) };
}

/** Whether a pair of the plan must be booked now. Any other pair is forgotten, and the next batch plans afresh. */
export function isDue({ task, worker, distanceKm }: Pair, batch: Batch, settings: Settings): boolean {
  const { now, nextClose, pace, roads } = batch;
  if (!settings.planAhead) return true;
  if (secondsUntilFree(worker, now) > 0) return false;
  if (task.pickupAt === undefined || isLastChance(task, batch)) return true;
  const secondsFromNextClose = task.pickupAt - roomForDecline(batch, settings) - nextClose;
  return !arrivesWithin(secondsFromNextClose, worker, task, { speed: settings.speed, pace, roads }, distanceKm);
}

/** A task says little about the present until shortly before the furthest worker would have to leave for it. */
function secondsWorthPlanning(batch: Batch, settings: Settings): number {
  const widestKm = batch.workers.reduce((most, { radius }) => Math.max(most, radius), 0);
  const notice = widestKm / kmPerSecondIn(batch, settings) + roomForDecline(batch, settings);
  return Math.min(PLAN_TASKS_SECONDS, notice + batch.nextClose - batch.now + SHORTLY_SECONDS);
}

function isLastChance({ deadline }: Task, { nextClose }: Batch): boolean {
  return deadline < nextClose;
}

/** It keeps the array itself where it can, because the ways that were found by road are kept under it. */
function only<Item>(items: readonly Item[], isKept: (item: Item) => boolean): readonly Item[] {
  return items.every(isKept) ? items : items.filter(isKept);
}
