import { z } from 'zod';
import { type AssignmentEntry, unservedCauses } from './entries.ts';
import { fromCents } from './money.ts';

export const positionSchema = z.object({ lat: z.number(), lon: z.number() });

export const assignmentFields = {
  assignmentId: z.string(),
  taskId: z.string(),
  partnerId: z.string().describe('The partner whose worker this is.'),
  workerId: z.string(),
  payment: z.number().describe("Owed to the worker's partner on completion. 0 for an inner worker."),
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

const assignment = z.object(assignmentFields);
const task = z.object({ taskId: z.string() });
const worker = z.object({ partnerId: z.string(), workerId: z.string() });
const reason = z
  .string()
  .optional()
  .describe('What a failure gave, `unconfirmed` or `market_removed`. Absent after a cancel.');
const reputation = z.number().describe("The worker's reputation after this event.");

/** The `data` of each type of event. */
export const eventData = {
  'assignment.created': assignment
    .extend({
      ...orderFields,
      etaSeconds: z.int().optional().describe('How long the worker will take to the pick-up.'),
      reward: z.number().optional().describe('Shown to the inner platform only.'),
      acceptBy: z.iso.datetime().optional().describe('Present when the market has an accept timeout.'),
      reputation,
    })
    .describe('A worker was given a task.'),
  'assignment.accepted': assignment.describe('The worker accepted.'),
  'assignment.arrived': assignment.describe('The worker is at the pick-up.'),
  'assignment.picked_up': assignment.describe('The rider or the parcel is on board.'),
  'assignment.declined': assignment.extend({ reputation }).describe('The worker gave the task back.'),
  'assignment.expired': assignment.describe('The worker did not accept in time.'),
  'assignment.cancelled': assignment
    .extend({ reason })
    .describe('The task was cancelled, failed or went unconfirmed. Its payment is not owed.'),
  'assignment.completed': assignment
    .extend({ reason: z.enum(['reported', 'timeout']), reputation })
    .describe('The task is done, and its payment is owed.'),
  'assignment.rated': assignment.extend({ rating: z.int(), reputation }).describe('The inner platform rated the work.'),
  'assignment.adjusted': assignment
    .pick({ assignmentId: true, taskId: true, partnerId: true, workerId: true })
    .extend({ adjustmentId: z.string(), amount: z.number(), reason: z.string() })
    .describe('The inner platform added to what it owes, or took from it.'),
  'task.requeued': task.describe('The task is waiting again, for another worker.'),
  'task.cancelled': task.extend({ reason }).describe('The task was cancelled.'),
  'task.expired': task
    .extend({ reason: z.enum(['deadline', 'overflow']), cause: causeSchema })
    .describe('Nobody will serve the task.'),
  'worker.off_duty': worker.describe('The worker was signed off.'),
  'worker.refused': z
    .object({ partnerId: z.string(), count: z.int(), limit: z.int() })
    .describe('The partner had more workers on duty than its limit, and the latest were taken off.'),
  'worker.paused': worker
    .extend({ missedOffers: z.int().describe('In a row.'), until: z.iso.datetime() })
    .describe('The worker left an offer unanswered, and gets none for a while.'),
};

export type EventType = keyof typeof eventData;
export type EventData<Type extends EventType> = z.infer<(typeof eventData)[Type]>;
export const eventTypes = Object.keys(eventData) as [EventType, ...EventType[]];

export type MarketEvent = {
  [Type in EventType]: { id: string; type: Type; timestamp: string; market: string; data: EventData<Type> };
}[EventType];

export function describeAssignment(entry: AssignmentEntry): z.infer<typeof assignment> {
  return {
    assignmentId: entry.id,
    taskId: entry.taskId,
    partnerId: entry.partner,
    workerId: entry.workerId,
    payment: fromCents(entry.baseCents + entry.bonusCents),
    basePayment: fromCents(entry.baseCents),
    bonus: fromCents(entry.bonusCents),
    distanceKm: entry.distanceKm,
    pickup: entry.pickup,
  };
}

/** The partner whose worker an event is about, if it is about one. */
export function subjectOf(event: MarketEvent): string | undefined {
  return 'partnerId' in event.data ? event.data.partnerId : undefined;
}

/** An event as one partner may see it, or nothing. The feed and the webhooks both go through here. */
export function seenBy(partner: { id: string; role: 'inner' | 'outer' }, event: MarketEvent): MarketEvent | undefined {
  if (partner.role === 'inner') return event;
  if (subjectOf(event) !== partner.id) return undefined;
  if (event.type !== 'assignment.created') return event;
  const { reward: _, ...data } = event.data;
  return { ...event, data };
}
