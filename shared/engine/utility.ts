import { isBorrowed } from './eligibility.ts';
import type { Assignment } from './model.ts';

type Paid = Omit<Assignment, 'bonus'>;

/** One term of equation 1: what the platform keeps, weighted by the worker's reputation. */
export function innerUtility({ task, worker, payment }: Paid): number {
  return (task.reward - payment) * worker.reputation;
}

/** Definition 5: a borrowed worker's payment less the cost of getting to the task. */
export function outerRevenue({ task, worker, payment, distanceKm }: Paid): number {
  return isBorrowed(task, worker) ? payment - worker.unitCost * distanceKm : 0;
}

/** One term of equation 10. */
export function overallUtility(assignment: Paid, omega: number): number {
  return omega * innerUtility(assignment) + (1 - omega) * outerRevenue(assignment);
}

export function totalUtility(assignments: readonly Paid[], omega: number): number {
  return assignments.reduce((sum, assignment) => sum + overallUtility(assignment, omega), 0);
}
