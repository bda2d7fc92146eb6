import { isBorrowed } from '../engine/eligibility.ts';
import type { Assignment } from '../engine/model.ts';
import { baseShare } from '../engine/pricing.ts';
import { legBetween } from '../engine/travel.ts';
import { describeOrder } from './events.ts';
import { toCents } from './money.ts';
import { toTimestamp } from './time.ts';
import type { WorkingSet } from './working-set.ts';

/** Makes an assignment of a pair that has been priced, and offers it to the worker. */
export function book(set: WorkingSet, pair: Assignment): void {
  const { market } = set;
  const { now } = set.origin;
  const { task, worker } = set.sidesOf(pair);
  const { owner, dropoff, pickupAt, assignTo } = task;
  const from = { lat: pair.worker.lat, lon: pair.worker.lon };
  const etaSeconds = Math.round(legBetween(from, task, set.pairing.travel).seconds);
  const acceptBy = market.acceptTimeout === undefined ? undefined : now + market.acceptTimeout;
  const assignment = set.add({
    kind: 'assignment',
    id: set.newAssignmentId(task, worker),
    taskId: task.id,
    owner,
    partner: worker.partner,
    workerId: worker.id,
    pickup: { lat: task.lat, lon: task.lon },
    dropoff,
    pickupAt,
    from,
    etaSeconds,
    distanceKm: Number(pair.distanceKm.toFixed(3)),
    baseCents: toCents(pair.payment) - toCents(pair.bonus),
    bonusCents: toCents(pair.bonus),
    share: isBorrowed(pair.task, pair.worker) ? baseShare(market, pair.worker.reputation) : undefined,
    askedAt: task.time,
    createdAt: now,
    acceptBy,
    completeBy: Math.max(now, pickupAt ?? now) + market.completeTimeout,
    mustConfirm: market.unconfirmed === 'void' || undefined,
    status: 'offered',
  });
  set.change(task, { status: 'assigned', assignmentId: assignment.id, cause: undefined });
  set.change(worker, { assignmentId: assignment.id });
  set.emit('assignment.created', {
    ...set.describe(assignment),
    ...describeOrder(assignment),
    etaSeconds,
    reward: task.reward,
    ...(acceptBy !== undefined && { acceptBy: toTimestamp(acceptBy) }),
    reputation: pair.worker.reputation,
    ...(assignTo && { by: assignTo.partnerId }),
  });
}
