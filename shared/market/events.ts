import { z } from 'zod';
import { type AssignmentEntry, centsOf, unservedCauses } from './entries.ts';
import { editable } from './messages.ts';
import { fromCents } from './money.ts';
import { toTimestamp } from './time.ts';

export const positionSchema = z.object({ lat: z.number(), lon: z.number() });

export const ownerId = z.string().optional().describe('In an exchange, the partner who posted the task.');

export const assignmentFields = {
  assignmentId: z.string(),
  taskId: z.string(),
  ownerId,
  partnerId: z.string().describe('The partner whose worker this is.'),
  workerId: z.string(),
  payment: z.number().describe("Owed to the worker's partner on completion. It is 0 for the owner's own worker."),
  basePayment: z.number(),
  bonus: z.number().describe('The shortage bonus. `basePayment` and `bonus` make up `payment`.'),
  distanceKm: z.number().describe('From the worker to the pick-up.'),
  pickup: positionSchema,
};

/** What a task may say beyond its pick-up. */
export const orderFields = {
  dropoff: positionSchema.optional(),
  pickupAt: z.iso.datetime().optional().describe('Present if the pick-up was booked for a set time.'),
};

export const causeSchema = z.enum(unservedCauses).optional().describe('Why the task went unserved.');

export const workerNameSchema = z.strictObject({ partnerId: z.string(), workerId: z.string() });

const order = z.object(orderFields);
const assignment = z.object(assignmentFields);
const task = z.object({ taskId: z.string(), ownerId });
const worker = z.object({ partnerId: z.string(), workerId: z.string() });
const reputation = z.number().describe("The worker's reputation after this event.");
const by = z.string().describe('The partner who asked for it.');

/** The `data` of each type of event. */
export const eventData = {
  'assignment.created': assignment
    .extend({
      ...orderFields,
      etaSeconds: z.int().optional().describe('How long the worker will take to the pick-up.'),
      reward: z.number().optional().describe("A lender is not shown the task's reward."),
      acceptBy: z.iso.datetime().optional().describe('Present when the market has an accept timeout.'),
      reputation,
      by: by.optional().describe('The owner, if it chose this worker with `assignTo`.'),
    })
    .describe('A task was offered to a worker.'),
  'assignment.accepted': assignment.describe('The worker accepted.'),
  'assignment.arrived': assignment.describe('The worker is at the pick-up.'),
  'assignment.picked_up': assignment.describe('The rider or the parcel is on board.'),
  'assignment.declined': assignment
    .extend({
      reputation,
      reason: z.string().optional().describe('Present, with `by`, if a `fail` counted as the decline.'),
      by: by.optional(),
    })
    .describe('The worker gave the task back.'),
  'assignment.expired': assignment.describe('The worker did not accept in time.'),
  'assignment.cancelled': assignment
    .extend({
      reason: z
        .string()
        .optional()
        .describe(
          'It is `reassigned`, `order_changed`, `stalled`, `unconfirmed` or whatever a failure gave, and it is absent if ' +
            'the owner cancelled the task. Only the next event, `task.requeued` or `task.cancelled`, says whether the task goes on.',
        ),
      by: by.optional().describe('The partner who reassigned, edited or failed the task.'),
    })
    .describe('The worker no longer has the task, and its payment is not owed.'),
  'assignment.completed': assignment
    .extend({ reason: z.enum(['reported', 'timeout']), reputation })
    .describe('The task is done, and its payment is owed.'),
  'assignment.rated': assignment.extend({ rating: z.int(), reputation }).describe("The task's owner rated the work."),
  'assignment.adjusted': assignment
    .pick({ assignmentId: true, taskId: true, ownerId: true, partnerId: true, workerId: true })
    .extend({
      adjustmentId: z.string().describe('It is `#fare` for the difference that a final fare makes.'),
      amount: z.number(),
      reason: z.string(),
      by: by.optional().describe('The owner, if the adjustment comes from its final fare.'),
    })
    .describe("The task's owner added to what it owes, or took from it."),
  'assignment.updated': assignment
    .extend({
      ...orderFields,
      changed: z.array(z.enum(['pickup', 'dropoff', 'pickupAt', 'details', 'payment', 'fare', 'reportedFare'])),
      fare: z.number().optional(),
      reportedFare: z.number().optional(),
      by,
    })
    .describe('The job or its pay has changed, or one of the two firms has given the fare.'),
  'assignment.stalled': assignment.describe('The worker is overdue at the pick-up, and is coming no nearer.'),
  'assignment.extended': assignment
    .extend({ until: z.iso.datetime().describe('The time at which it ends even so.') })
    .describe('The trip has outlasted `completeTimeout`, and goes on while the worker sends positions.'),
  'task.requeued': task.describe('The task is waiting again, for another worker.'),
  'task.updated': task
    .extend({
      changed: z.array(z.enum(editable)).describe('What the edit changed. `pickup` stands for `lat` and `lon`.'),
      tooLate: z.array(z.enum(editable)).describe('What it could not, as the task was over or its rider on board.'),
      reward: z.number().optional().describe('This and the next fields are the new values of what changed.'),
      pickup: positionSchema.optional(),
      ...orderFields,
      duration: z.number().optional(),
      ownOnly: z.boolean().optional(),
      exclude: z.array(workerNameSchema).optional(),
      assignTo: z.string().optional(),
      by,
    })
    .describe("A batch has taken the owner's edit of the task."),
  'task.cancelled': task
    .extend({
      reason: z
        .string()
        .optional()
        .describe(
          'It is what a failure gave, `unconfirmed`, `market_removed` or `exchange_closed`. ' +
            'It is absent if the owner cancelled the task.',
        ),
    })
    .describe('The task was cancelled.'),
  'task.expired': task
    .extend({ reason: z.enum(['deadline', 'overflow']), cause: causeSchema })
    .describe('Nobody will serve the task.'),
  'worker.off_duty': worker.describe('The worker was signed off.'),
  'worker.refused': z
    .object({ partnerId: z.string(), count: z.int(), limit: z.int() })
    .describe('The partner had more workers on duty than its limit, and the latest were taken off.'),
  'worker.paused': worker
    .extend({
      missedOffers: z.int().describe('How many offers in a row the worker has not followed up.'),
      until: z.iso.datetime(),
      reason: z.literal('stalled').optional().describe('Present if the worker had a task and did not come.'),
    })
    .describe('The worker left an offer unanswered or stalled, and gets no offer for a while.'),
  'worker.resumed': worker.extend({ by }).describe("The worker's partner ended its pause."),
};

export type EventType = keyof typeof eventData;
export type EventData<Type extends EventType> = z.infer<(typeof eventData)[Type]>;
export const eventTypes = Object.keys(eventData) as [EventType, ...EventType[]];

export type MarketEvent = {
  [Type in EventType]: { id: string; type: Type; timestamp: string; market: string; data: EventData<Type> };
}[EventType];

export function describeAssignment(entry: AssignmentEntry, ownerId: string | undefined): z.infer<typeof assignment> {
  return {
    assignmentId: entry.id,
    taskId: entry.taskId,
    ...(ownerId !== undefined && { ownerId }),
    partnerId: entry.partner,
    workerId: entry.workerId,
    payment: fromCents(centsOf(entry)),
    basePayment: fromCents(entry.baseCents),
    bonus: fromCents(entry.bonusCents),
    distanceKm: entry.distanceKm,
    pickup: entry.pickup,
  };
}

export function describeOrder({
  dropoff,
  pickupAt,
}: Pick<AssignmentEntry, 'dropoff' | 'pickupAt'>): z.infer<typeof order> {
  return { ...(dropoff && { dropoff }), ...(pickupAt !== undefined && { pickupAt: toTimestamp(pickupAt) }) };
}
