/** How a borrowed worker's pay follows a fare that changes. Only the task's owner moves money. */
import { outerPayment } from '../engine/pricing.ts';
import { bookAdjustment } from './adjustments.ts';
import { type AssignmentEntry, centsOf } from './entries.ts';
import type { Answer } from './messages.ts';
import { minorUnitOf, toCents } from './money.ts';
import type { WorkingSet } from './working-set.ts';

/** The adjustment that a final fare makes. No id of a partner's holds a `#`. */
export const FARE_ADJUSTMENT = { id: '#fare', reason: 'fare' } as const;

type Pay = Pick<AssignmentEntry, 'baseCents' | 'bonusCents' | 'share'>;

/** The worker keeps the share at which it was booked, and its bonus as far as the fare covers it. */
function payAt({ market }: WorkingSet, assignment: AssignmentEntry, reward: number, fare: number): Pay {
  // An assignment from before version 3 does not say its share.
  const { bonusCents, share = assignment.baseCents / 100 / reward } = assignment;
  const unit = minorUnitOf(market.currency);
  const most = toCents(outerPayment({ ...market, payShare: 1 }, fare, 1, 0, unit));
  const baseCents = toCents(outerPayment({ ...market, payShare: share }, fare, 1, 0, unit));
  return { baseCents, bonusCents: Math.min(bonusCents, most - baseCents), share };
}

/** The pay once the reward has gone from one amount to another. A cut remembers the pay that the partner knew of. */
export function repriced(
  set: WorkingSet,
  assignment: AssignmentEntry,
  from: number,
  to: number,
): Partial<AssignmentEntry> {
  const { now } = set.origin;
  const { baseCents, bonusCents, uncut } = assignment;
  const pay = payAt(set, assignment, from, to);
  const known = uncut?.until === now ? uncut : { baseCents, bonusCents, until: now };
  return { ...pay, uncut: centsOf(pay) < centsOf(known) ? known : undefined };
}

/** A cut does not hold against a worker who finished, at the time `at`, before its partner could have been told. */
export function keepKnownPay(set: WorkingSet, assignment: AssignmentEntry, at: number): void {
  const { uncut } = assignment;
  if (uncut && at <= uncut.until) set.change(assignment, { baseCents: uncut.baseCents, bonusCents: uncut.bonusCents });
}

/** The owner's first fare is final. Until it comes, the worker's partner may say what the meter read. */
export function takeFare(set: WorkingSet, assignment: AssignmentEntry, answer: Answer, at: number): void {
  const { amount, reward } = answer.fare!;
  const by = answer.by!;
  if (assignment.fare !== undefined) return;
  if (reward === undefined) {
    if (at <= (assignment.fareReportedAt ?? 0) || amount === assignment.reportedFare) return;
    set.change(assignment, { reportedFare: amount, fareReportedAt: at });
    set.emit('assignment.updated', {
      ...set.describe(assignment),
      changed: ['reportedFare'],
      reportedFare: amount,
      by,
    });
    return;
  }
  const cents = centsOf(payAt(set, assignment, reward, amount)) - centsOf(assignment);
  set.change(assignment, { fare: amount });
  set.emit('assignment.updated', { ...set.describe(assignment), changed: ['fare'], fare: amount, by });
  if (cents !== 0)
    bookAdjustment(set, { ...assignment, assignmentId: assignment.id }, { ...FARE_ADJUSTMENT, cents }, by);
}
