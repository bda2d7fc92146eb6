/** The firms of a recorded exchange, in a replay of workers who appear once. */
import { isBorrowed } from '../../engine/eligibility.ts';
import type { Arrival, Assignment, Batch } from '../../engine/model.ts';

/** Each firm, with the firms to which its terms and theirs let it lend. */
export type Lending = readonly (readonly [lender: string, borrowers: readonly string[]])[];

export interface FirmTotals {
  readonly name: string;
  readonly tasks: number;
  readonly assigned: number;
  readonly lent: number;
  readonly borrowed: number;
  /** The fares of its tasks, less what it paid for borrowed workers, plus what it received for lent ones. */
  readonly takings: number;
}

export function mayLendBy(lending: Lending): Batch['mayLend'] {
  const borrowers = new Map(lending.map(([lender, some]) => [lender, new Set(some)]));
  return (lender, borrower) => borrowers.get(lender)?.has(borrower) ?? false;
}

export function firmTotalsOf(
  lending: Lending,
  arrivals: readonly Arrival[],
  assignments: readonly Omit<Assignment, 'bonus'>[],
): FirmTotals[] {
  const firms = new Map(
    lending.map(([name]) => [name, { name, tasks: 0, assigned: 0, lent: 0, borrowed: 0, takings: 0 }]),
  );
  for (const { kind, platform } of arrivals) if (kind === 'task') firms.get(platform!)!.tasks++;
  for (const { task, worker, payment } of assignments) {
    const [owner, lender] = [firms.get(task.platform!)!, firms.get(worker.platform!)!];
    owner.assigned++;
    owner.takings += task.reward - payment;
    if (!isBorrowed(task, worker)) continue;
    owner.borrowed++;
    lender.lent++;
    lender.takings += payment;
  }
  return [...firms.values()];
}
