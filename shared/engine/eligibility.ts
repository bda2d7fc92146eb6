/** Who may have which task. The matcher, the market's quotes and the causes of expiry all ask here. */
import type { Batch, Task, Worker } from './model.ts';
import { arrivesWithin } from './travel.ts';

/** The parts of a batch that decide who may be paired. A shift's end is kept only if `now` and `speed` are given. */
export type Rules = Pick<Batch, 'barred' | 'reserved' | 'mayLend' | 'speed' | 'pace' | 'roads'> &
  Partial<Pick<Batch, 'now'>>;

/** Whether the task's firm would have to pay another for this worker. */
export function isBorrowed(task: Pick<Task, 'platform'>, worker: Pick<Worker, 'kind' | 'platform'>): boolean {
  return worker.kind === 'outer' || worker.platform !== task.platform;
}

/** The same by indexes, for a loop over many pairs, in which fetching each worker's object would take most of the time. */
export function borrowingIn({ tasks, workers }: Pick<Batch, 'tasks' | 'workers'>): (t: number, w: number) => boolean {
  const numbers = new Map(tasks.map(({ platform }, t) => [platform, t]));
  const ofTasks = tasks.map(({ platform }) => numbers.get(platform)!);
  const ofWorkers = workers.map(({ kind, platform }) => (kind === 'outer' ? -1 : (numbers.get(platform) ?? -1)));
  return (t, w) => ofTasks[t] !== ofWorkers[w];
}

/** Whether the worker may have the task, its radius and its pay aside. Pass the length of the way, if it is known. */
export function mayServe(rules: Rules, task: Task, worker: Worker, km: number = worker.radius): boolean {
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

function picksUpBy(end: number, { now, speed, pace, roads }: Rules, task: Task, worker: Worker, km: number): boolean {
  if (now === undefined || speed === undefined) return true;
  if (task.pickupAt !== undefined && task.pickupAt > end) return false;
  return arrivesWithin(end - Math.max(now, worker.freeAt ?? now), worker, task, { speed, pace, roads }, km);
}

export function meetsMinimum({ minPayment = 0 }: Worker, payment: number): boolean {
  return payment >= minPayment;
}

/** A borrowed worker goes only for a payment that exceeds the cost of the way, and meets its minimum. */
export function paysForTrip(worker: Worker, payment: number, km: number): boolean {
  return payment > worker.unitCost * km && meetsMinimum(worker, payment);
}

export function isWorthTheTrip(task: Task, worker: Worker, payment: number, km: number): boolean {
  return !isBorrowed(task, worker) || paysForTrip(worker, payment, km);
}
