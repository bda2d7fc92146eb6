import { innerUtility, outerRevenue, overallUtility } from '../../engine/utility.ts';
import type { TimedAssignment } from './run.ts';

export interface Totals {
  readonly innerUtility: number;
  readonly outerRevenue: number;
  readonly overallUtility: number;
  readonly assigned: number;
  /** From a task's arrival to its assignment, over the tasks that were assigned. */
  readonly meanWaitSeconds: number;
  readonly meanPickupKm: number;
}

export function totalsOf(assignments: Iterable<Omit<TimedAssignment, 'bonus'>>, omega: number): Totals {
  const sums = { inner: 0, outer: 0, overall: 0, count: 0, wait: 0, km: 0 };
  for (const assignment of assignments) {
    sums.inner += innerUtility(assignment);
    sums.outer += outerRevenue(assignment);
    sums.overall += overallUtility(assignment, omega);
    sums.count++;
    // A pre-booked rider is given a car before its time.
    sums.wait += Math.max(0, assignment.time - assignment.task.time);
    sums.km += assignment.distanceKm;
  }
  return {
    innerUtility: sums.inner,
    outerRevenue: sums.outer,
    overallUtility: sums.overall,
    assigned: sums.count,
    meanWaitSeconds: sums.wait / (sums.count || 1),
    meanPickupKm: sums.km / (sums.count || 1),
  };
}
