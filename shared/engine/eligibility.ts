/** Who may have which task. The matcher, the market's quotes and the causes of expiry all ask here. */
import { distanceKm } from './geo.ts';
import type { Batch, Task, Worker } from './model.ts';
import { legBetween } from './travel.ts';

/** The parts of a batch that decide who may be paired. A shift's end is kept only if `now` and `speed` are given. */
export type Rules = Pick<Batch, 'barred' | 'reserved' | 'mayLend' | 'speed' | 'pace' | 'roads'> &
  Partial<Pick<Batch, 'now'>>;

/** Whether the task's firm would have to pay another for this worker. */
export function isBorrowed(task: Pick<Task, 'platform'>, worker: Pick<Worker, 'kind' | 'platform'>): boolean {
  return worker.kind === 'outer' || worker.platform !== task.platform;
}

/** Whether the worker may have the task, its radius and its pay aside. Pass the length of the way, if it is known. */
export function mayServe(rules: Rules, task: Task, worker: Worker, km?: number): boolean {
  return (
    firmsAllow(rules, task, worker) &&
    hasSkillsFor(task, worker) &&
    !rules.barred?.get(task.id)?.has(worker.id) &&
    (rules.reserved?.get(task.id) ?? worker.id) === worker.id &&
    (worker.shiftEnds === undefined || picksUpBy(worker.shiftEnds, rules, task, worker, km))
  );
}

/** Whether the worker is the task's own, or both sides and their firms' terms let it be borrowed. */
export function firmsAllow({ mayLend }: Rules, task: Task, worker: Worker): boolean {
  if (!isBorrowed(task, worker)) return true;
  if (task.ownOnly || worker.ownOnly) return false;
  if (!mayLend || worker.platform === undefined || task.platform === undefined) return true;
  return mayLend(worker.platform, task.platform);
}

export function hasSkillsFor(task: Task, worker: Worker): boolean {
  return task.skills?.every((skill) => worker.skills?.includes(skill)) ?? true;
}

/** No way on a map is slower than a walk. Routing every pair is dear, so a worker with time to walk is not routed. */
const WALKING_SECONDS_PER_KM = 900;

function picksUpBy(end: number, rules: Rules, task: Task, worker: Worker, km?: number): boolean {
  const { now, speed, pace = 1, roads } = rules;
  if (now === undefined || speed === undefined) return true;
  if (task.pickupAt !== undefined && task.pickupAt > end) return false;
  const secondsLeft = end - Math.max(now, worker.freeAt ?? now);
  if (!roads) return (pace * (km ?? distanceKm(worker, task)) * 3600) / speed <= secondsLeft;
  if (pace * (km ?? worker.radius) * WALKING_SECONDS_PER_KM < secondsLeft) return true;
  return secondsLeft >= 0 && legBetween(worker, task, { speed, pace, roads }).seconds <= secondsLeft;
}

export function meetsMinimum({ minPayment = 0 }: Worker, payment: number): boolean {
  return payment >= minPayment;
}

/** A borrowed worker goes only for a payment that exceeds the cost of the way, and meets its minimum. */
export function isWorthTheTrip(task: Task, worker: Worker, payment: number, km: number): boolean {
  return !isBorrowed(task, worker) || (payment > worker.unitCost * km && meetsMinimum(worker, payment));
}
