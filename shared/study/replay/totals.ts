import { innerUtility, outerRevenue, totalUtility } from '../../engine/utility.ts';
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

export function totalsOf(assignments: readonly TimedAssignment[], omega: number): Totals {
  const sum = (of: (assignment: TimedAssignment) => number): number =>
    assignments.reduce((total, assignment) => total + of(assignment), 0);
  const assigned = assignments.length;
  return {
    innerUtility: sum(innerUtility),
    outerRevenue: sum(outerRevenue),
    overallUtility: totalUtility(assignments, omega),
    assigned,
    meanWaitSeconds: sum(({ time, task }) => time - task.time) / (assigned || 1),
    meanPickupKm: sum(({ distanceKm }) => distanceKm) / (assigned || 1),
  };
}
