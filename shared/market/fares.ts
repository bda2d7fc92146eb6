/** How a borrowed worker's pay follows a fare that changes. Only the task's owner moves money. */
import { outerPayment } from '../engine/pricing.ts';
import { bookAdjustment } from './adjustments.ts';
import { type AssignmentEntry, centsOf } from './entries.ts';
import type { Answer } from './messages.ts';
import { minorUnitOf, toCents } from './money.ts';
import type { WorkingSet } from './working-set.ts';

/** The adjustment that a final fare makes. No id of a partner's holds a `#`. */
export const FARE_ADJUSTMENT = { id: '#fare', reason: 'fare' } as const;

const MOST_EARLIER_PAY = 10;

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

/** The pay once the reward has gone from one amount to another. The pay that the partner knew of is remembered. */
export function repriced(
  set: WorkingSet,
  assignment: AssignmentEntry,
  from: number,
  to: number,
): Partial<AssignmentEntry> {
  const { now } = set.origin;
  const { baseCents, bonusCents, earlierPay = [] } = assignment;
  // A pay that was set in this same batch has been told to nobody.
  const known = earlierPay.at(-1)?.until === now ? earlierPay : [...earlierPay, { baseCents, bonusCents, until: now }];
  return { ...payAt(set, assignment, from, to), earlierPay: known.slice(-MOST_EARLIER_PAY) };
}

/** A cut does not hold against a worker who finished, at the time `at`, before its partner could have been told. */
export function keepKnownPay(set: WorkingSet, assignment: AssignmentEntry, at: number): void {
  const known = assignment.earlierPay?.find(({ until }) => at <= until);
  if (known && centsOf(known) > centsOf(assignment))
    set.change(assignment, { baseCents: known.baseCents, bonusCents: known.bonusCents });
}

/** The owner's first fare is final. Until it comes, the worker's partner may say what the meter read. */
export function takeFare(set: WorkingSet, assignment: AssignmentEntry, answer: Answer, at: number): void {
  const { amount, reward } = answer.fare!;
  const by = answer.by!;
  if (assignment.fare !== undefined) return;
  if (reward === undefined) {
    if (at <= (assignment.fareReportedAt ?? 0)) return;
    const isRepeat = amount === assignment.reportedFare;
    set.change(assignment, { reportedFare: amount, fareReportedAt: at });
    if (isRepeat) return;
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
