import { z } from 'zod';
import {
  type AssignmentEntry,
  assignmentKey,
  assignmentStatuses,
  isOpen,
  stageOf,
  stages,
  type TaskEntry,
  taskKey,
  type WorkerEntry,
  workerKey,
} from '../../../market/entries.ts';
import { assignmentFields, describeAssignment, orderFields, positionSchema } from '../../../market/events.ts';
import { isHost, isPartyTo, type Owned, owns } from '../../../market/firms.ts';
import { fromCents } from '../../../market/money.ts';
import { travelIn } from '../../../market/pace.ts';
import { secondsToNextStop } from '../../../market/progress.ts';
import { toOptionalTimestamp, toTimestamp } from '../../../market/time.ts';
import { readLatest } from '../../batches/latest.ts';
import { type Row, readRow } from '../../store/rows.ts';
import { details, nextPage } from '../fields.ts';
import { ownerIdsFor } from '../owners.ts';
import { pageOf, pageQuery } from '../pages.ts';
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
    stalledAt: z.iso.datetime().optional().describe('Present while the worker is stalled.'),
    fare: z.number().optional().describe("The final fare, from the task's owner."),
    reportedFare: z.number().optional().describe("The fare that the worker's partner gave. It moves no money."),
  })
  .meta({ id: 'Assignment' });

const tripSchema = assignmentSchema
  .extend({
    etaSeconds: z
      .int()
      .optional()
      .describe(
        'While open: from `workerPosition` to the pick-up, and then the drop-off. It is absent once that position has run out.',
      ),
    workerPosition: positionSchema.optional().describe("While open: from the worker's newest position update."),
    workerPositionAt: z.iso.datetime().optional(),
    skills: z.array(z.string()).optional().describe('Those that the task needs.'),
    details: details
      .optional()
      .describe("The task's. A lender gets them only while the assignment is open, and the host never."),
    workerDetails: details.optional().describe('From the accept.'),
  })
  .meta({ id: 'Trip' });

type Trip = z.infer<typeof tripSchema>;

export function showAssignment(
  entry: AssignmentEntry,
  ownerIdOf: (entry: Owned) => string | undefined,
): z.infer<typeof assignmentSchema> {
  const { id, dropoff, status, reason, rating, adjustmentCents, fare, reportedFare } = entry;
  return {
    id,
    ...describeAssignment(entry, ownerIdOf(entry)),
    dropoff,
    pickupAt: toOptionalTimestamp(entry.pickupAt),
    status,
    stage: stageOf(entry),
    reason,
    createdAt: toTimestamp(entry.createdAt),
    acceptBy: toOptionalTimestamp(entry.acceptBy),
    rating,
    adjustment: adjustmentCents === undefined ? undefined : fromCents(adjustmentCents),
    stalledAt: toOptionalTimestamp(entry.stalledAt),
    fare,
    reportedFare,
  };
}

export const assignmentRoutes: Route[] = [
  route({
    name: 'listAssignments',
    summary: 'List your open assignments',
    description:
      "They are those of your tasks and of your workers, as the latest batch left them. The host gets every firm's.",
    method: 'GET',
    path: `${MARKET}/assignments`,
    lambda: 'query',
    access: 'partner',
    query: pageQuery,
    status: 200,
    answer: z.object({ assignments: z.array(assignmentSchema), ...nextPage }).meta({ id: 'AssignmentPage' }),
    handle: async (call) => {
      const { entries } = await readLatest(call.services, call.market.name);
      const open = [...entries.values()]
        .filter((entry) => entry.kind === 'assignment')
        .filter((entry) => isOpen(entry) && isVisible(call, entry));
      const { items, ...next } = pageOf(open, ({ id }) => id, call.query);
      const ownerIdOf = await ownerIdsFor(call, items);
      return { assignments: items.map((entry) => showAssignment(entry, ownerIdOf)), ...next };
    },
  }),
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
      const [order, progress, ownerIdOf] = await Promise.all([
        orderOf(call, entry),
        progressOf(call, entry),
        ownerIdsFor(call, [entry]),
      ]);
      const wasGivenBack = entry.status === 'declined' || entry.status === 'expired';
      const mayKnowWorker = !wasGivenBack && !isHost(call.seat);
      return { ...showAssignment(entry, ownerIdOf), ...progress, ...order, ...(mayKnowWorker && { workerDetails }) };
    },
  }),
];

const isVisible = ({ seat }: Call, entry: AssignmentEntry): boolean => isHost(seat) || isPartyTo(seat, entry);

/**
 * To a firm, an assignment between others looks just like one that does not exist. So does one past its retention, to
 * anyone, since a change would renew its row and the details in it.
 */
export async function findAssignment(call: Call): Promise<Row & { entry: AssignmentEntry }> {
  const { services, market, id } = call;
  const { entry, details, isExpired } = await readRow<AssignmentEntry>(services, market.name, assignmentKey(id));
  if (entry && !isExpired && isVisible(call, entry)) return { entry, details };
  throw new Problem('not-found', `You have no assignment ${JSON.stringify(id)} in ${market.name}.`);
}

/** The row of an assignment's task. Once a task is past retention, its id may go to a new one, which does not count. */
export async function findTaskOf({ services, market }: Call, assignment: AssignmentEntry): Promise<Row<TaskEntry>> {
  const row = await readRow<TaskEntry>(services, market.name, taskKey(assignment.taskId, assignment.owner));
  return row.posted && row.posted.time < assignment.completeBy ? row : {};
}

async function orderOf(call: Call, assignment: AssignmentEntry): Promise<Partial<Trip>> {
  if (!owns(call.seat, assignment) && !isOpen(assignment)) return {};
  const { posted, details } = await findTaskOf(call, assignment);
  return { skills: posted?.skills, details: isHost(call.seat) ? undefined : details };
}

/** Where a worker goes before and after the assignment is nobody's business but its partner's. */
async function progressOf({ services, market, at }: Call, assignment: AssignmentEntry): Promise<Partial<Trip>> {
  if (!isOpen(assignment)) return {};
  const { entries, pace } = await readLatest(services, market.name);
  const worker = entries.get(workerKey(assignment.partner, assignment.workerId)) as WorkerEntry | undefined;
  if (worker?.assignmentId !== assignment.id || !worker.offer) return {};
  const seconds = secondsToNextStop(assignment, worker, travelIn(market, pace, services.roadsOf(market)), at);
  return {
    etaSeconds: seconds && Math.round(seconds),
    workerPosition: { lat: worker.offer.lat, lon: worker.offer.lon },
    workerPositionAt: toTimestamp(worker.reportedAt),
  };
}
