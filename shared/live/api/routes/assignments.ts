import { z } from 'zod';
import { legBetween } from '../../../engine/travel.ts';
import {
  type AssignmentEntry,
  assignmentKey,
  assignmentStatuses,
  isOpen,
  stageOf,
  stages,
  taskKey,
  type WorkerEntry,
  workerKey,
} from '../../../market/entries.ts';
import { assignmentFields, describeAssignment, orderFields, positionSchema } from '../../../market/events.ts';
import { fromCents } from '../../../market/money.ts';
import { travelIn } from '../../../market/pace.ts';
import { toOptionalTimestamp, toTimestamp } from '../../../market/time.ts';
import { readLatest } from '../../batches/latest.ts';
import { type Row, readRow } from '../../store/rows.ts';
import { details } from '../fields.ts';
import { Problem } from '../problem.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';

export const assignmentSchema = z
  .object({
    id: z.string().describe('The same as `assignmentId`.'),
    ...assignmentFields,
    ...orderFields,
    status: z.enum(assignmentStatuses),
    stage: z.enum(stages).describe('How far the trip has come, or came.'),
    reason: z.string().optional().describe('As in the event that completed or cancelled it.'),
    createdAt: z.iso.datetime(),
    acceptBy: z.iso.datetime().optional(),
    rating: z.int().optional(),
    adjustment: z.number().optional().describe('The sum of its adjustments.'),
  })
  .meta({ id: 'Assignment' });

const tripSchema = assignmentSchema
  .extend({
    etaSeconds: z.int().optional().describe('While open: from `workerPosition` to the pick-up, and then the drop-off.'),
    workerPosition: positionSchema.optional().describe("While open: from the worker's newest report."),
    workerPositionAt: z.iso.datetime().optional(),
    skills: z.array(z.string()).optional().describe('Those that the task needs.'),
    details: details.optional().describe("The task's. An outer partner gets them only while the assignment is open."),
    workerDetails: details.optional().describe('From the accept.'),
  })
  .meta({ id: 'Trip' });

type Trip = z.infer<typeof tripSchema>;

export function showAssignment(entry: AssignmentEntry): z.infer<typeof assignmentSchema> {
  const { id, dropoff, status, reason, rating, adjustmentCents } = entry;
  return {
    id,
    ...describeAssignment(entry),
    dropoff,
    pickupAt: toOptionalTimestamp(entry.pickupAt),
    status,
    stage: stageOf(entry),
    reason,
    createdAt: toTimestamp(entry.createdAt),
    acceptBy: toOptionalTimestamp(entry.acceptBy),
    rating,
    adjustment: adjustmentCents === undefined ? undefined : fromCents(adjustmentCents),
  };
}

export const assignmentRoutes: Route[] = [
  route({
    name: 'getAssignment',
    summary: 'Read an assignment, and follow its trip',
    method: 'GET',
    path: `${MARKET}/assignments/{id}`,
    lambda: 'query',
    access: 'partner',
    status: 200,
    answer: tripSchema,
    handle: async (call) => {
      const { entry, details: workerDetails } = await findAssignment(call);
      const [order, progress] = await Promise.all([orderOf(call, entry), progressOf(call, entry)]);
      const wasGivenBack = entry.status === 'declined' || entry.status === 'expired';
      return { ...showAssignment(entry), ...progress, ...order, ...(!wasGivenBack && { workerDetails }) };
    },
  }),
];

/**
 * To an outer partner, another's assignment looks just like one that does not exist. So does one past its retention,
 * to anyone, since a change would renew its row and the details in it.
 */
export async function findAssignment({
  services,
  market,
  partner,
  id,
}: Call): Promise<Row & { entry: AssignmentEntry }> {
  const { entry, details, isExpired } = await readRow<AssignmentEntry>(services, market.name, assignmentKey(id));
  if (entry && !isExpired && (partner.role === 'inner' || entry.partner === partner.id)) return { entry, details };
  throw new Problem('not-found', `You have no assignment ${JSON.stringify(id)} in ${market.name}.`);
}

async function orderOf({ services, market, partner }: Call, assignment: AssignmentEntry): Promise<Partial<Trip>> {
  if (partner.role !== 'inner' && !isOpen(assignment)) return {};
  const { posted, details } = await readRow(services, market.name, taskKey(assignment.taskId));
  // Once a task is past retention, its id may go to a new one.
  const isSameTask = posted?.lat === assignment.pickup.lat && posted.time < assignment.completeBy;
  return isSameTask ? { skills: posted.skills, details } : {};
}

/** Where a worker goes before and after the assignment is nobody's business but its partner's. */
async function progressOf({ services, market }: Call, assignment: AssignmentEntry): Promise<Partial<Trip>> {
  if (!isOpen(assignment)) return {};
  const { entries, pace } = await readLatest(services, market.name);
  const worker = entries.get(workerKey(assignment.partner, assignment.workerId)) as WorkerEntry | undefined;
  if (worker?.assignmentId !== assignment.id || !worker.offer) return {};

  const workerPosition = { lat: worker.offer.lat, lon: worker.offer.lon };
  const { stage, stageAt = 0, pickup, dropoff } = assignment;
  // A stage says that the worker was at the pick-up, which is better than a report from before it.
  const from = stage && (stage === 'arrived' || worker.reportedAt < stageAt) ? pickup : workerPosition;
  const to = stage === 'picked_up' ? dropoff : pickup;
  const travel = travelIn(market, pace, services.roadsOf(market));
  const etaSeconds = to && Math.round(legBetween(from, to, travel).seconds);
  return { etaSeconds, workerPosition, workerPositionAt: toTimestamp(worker.reportedAt) };
}
