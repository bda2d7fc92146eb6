/** What an edit of a task does to the worker who holds it. The worker keeps it if it still suits, and its partner is told. */
import { distanceKm } from '../engine/geo.ts';
import type { Position } from '../engine/model.ts';
import { legBetween } from '../engine/travel.ts';
import { release } from './endings.ts';
import { type AssignmentEntry, centsOf, type TaskEntry } from './entries.ts';
import { describeOrder } from './events.ts';
import { repriced } from './fares.ts';
import type { Editable, WorkerName } from './messages.ts';
import { toCents } from './money.ts';
import type { WorkingSet } from './working-set.ts';

/** A pick-up that has moved further than this is a new way for the worker, even for one who had arrived. */
const SAME_PLACE_KM = 0.05;

interface Edit {
  /** The task as it was. */
  readonly before: TaskEntry;
  readonly changed: readonly Editable[];
  readonly at: number;
  readonly by: string;
}

export function rebook(set: WorkingSet, assignment: AssignmentEntry, { before, changed, at, by }: Edit): void {
  const task = set.taskOf(assignment);
  const { lat, lon, dropoff, pickupAt, reward } = task;
  const order = { pickup: { lat, lon }, dropoff, pickupAt };
  const pay = reward === before.reward ? {} : repriced(set, assignment, before.reward, reward);
  const after = { ...assignment, ...order, ...pay };
  const reason = assignment.stage === 'picked_up' ? undefined : reasonToFree(set, task, assignment, after);
  if (reason) {
    release(set, assignment, { reason, by, mayReturn: true });
    return;
  }

  const moved = (['pickup', 'dropoff', 'pickupAt'] as const).filter(
    (field) => JSON.stringify(order[field]) !== JSON.stringify(assignment[field]),
  );
  const raise = centsOf(after) - centsOf(assignment);
  const told = [...moved, ...changed.filter((field) => field === 'details'), ...(raise ? ['payment' as const] : [])];
  const isElsewhere = distanceKm(task, assignment.pickup) > SAME_PLACE_KM;
  // A worker who was rightly waiting for the old time is not overdue for the new one.
  if (isElsewhere || (moved.includes('pickupAt') && !assignment.stage)) setOutAgain(set, assignment, task, at);
  if (isElsewhere) set.change(assignment, { movedAt: at });
  set.change(assignment, {
    ...order,
    ...pay,
    completeBy: Math.max(assignment.completeBy, (pickupAt ?? 0) + set.market.completeTimeout),
    wasChanged: assignment.wasChanged || moved.length > 0 || raise < 0 || undefined,
  });
  if (told.length > 0)
    set.emit('assignment.updated', { ...set.describe(assignment), ...describeOrder(assignment), changed: told, by });
}

/** Only what the edit changed counts against the worker. It keeps the task if, say, its firm's terms have changed since. */
function reasonToFree(
  set: WorkingSet,
  task: TaskEntry,
  before: AssignmentEntry,
  after: AssignmentEntry,
): 'reassigned' | 'order_changed' | undefined {
  const isThem = ({ partnerId, workerId }: WorkerName): boolean =>
    partnerId === before.partner && workerId === before.workerId;
  const isBorrowed = centsOf(before) > 0;
  if (task.exclude?.some(isThem) || (task.assignTo && !isThem(task.assignTo)) || (task.ownOnly && isBorrowed))
    return 'reassigned';

  const { radius = before.distanceKm, minPayment = 0, shiftEnds = Infinity } = set.workerOf(before).offer ?? {};
  const isTooFar =
    distanceKm(after.pickup, before.pickup) > 0 &&
    legBetween(whereabouts(set, before), task, set.pairing.travel).km > radius;
  const isTooLate =
    after.pickupAt !== before.pickupAt && (task.time > set.origin.now || (after.pickupAt ?? 0) > shiftEnds);
  const paysTooLittle = centsOf(after) < Math.min(centsOf(before), toCents(minPayment));
  return isTooFar || isTooLate || paysTooLittle ? 'order_changed' : undefined;
}

function whereabouts(set: WorkingSet, assignment: AssignmentEntry): Position {
  const { stage, from, pickup } = assignment;
  const { lat, lon } = stage ? pickup : (set.workerOf(assignment).offer ?? from ?? pickup);
  return { lat, lon };
}

function setOutAgain(set: WorkingSet, assignment: AssignmentEntry, pickup: Position, at: number): void {
  const from = whereabouts(set, assignment);
  const { km, seconds } = legBetween(from, pickup, set.pairing.travel);
  const way = { from, distanceKm: Number(km.toFixed(3)), etaSeconds: Math.round(seconds) };
  set.change(assignment, { ...way, stage: undefined, stageAt: at, approach: undefined });
}
