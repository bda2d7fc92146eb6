import type { Batch, Task, Worker } from './model.ts';

export function hasSkillsFor(task: Task, { skills = [] }: Worker): boolean {
  return task.skills?.every((skill) => skills.includes(skill)) ?? true;
}

/** Whether the worker may have the task, distance and pay aside. */
export function mayServe({ barred }: Pick<Batch, 'barred'>, task: Task, worker: Worker): boolean {
  return hasSkillsFor(task, worker) && !barred?.get(task.id)?.has(worker.id);
}

/** Most tasks are open to anyone, and a loop over pairs need not ask `mayServe` about those. */
export function isOpenToAll({ barred }: Pick<Batch, 'barred'>, task: Task): boolean {
  return !task.skills?.length && !barred?.has(task.id);
}

export function meetsMinimum({ minPayment = 0 }: Worker, payment: number): boolean {
  return payment >= minPayment;
}

/** An outer worker goes only for a payment that exceeds the cost of the way, and meets its minimum. */
export function isWorthTheTrip(worker: Worker, payment: number, distanceKm: number): boolean {
  return worker.kind === 'inner' || (payment > worker.unitCost * distanceKm && meetsMinimum(worker, payment));
}
