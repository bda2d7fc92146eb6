import { z } from 'zod';
import { type AssignmentEntry, assignmentKey, assignmentStatuses } from '../../../market/entries.ts';
import { assignmentFields, describeAssignment } from '../../../market/events.ts';
import { toTimestamp } from '../../../market/time.ts';
import { readRow } from '../../store/rows.ts';
import { requireInner } from '../admit.ts';
import { enqueue } from '../enqueue.ts';
import { queued } from '../fields.ts';
import { Problem } from '../problem.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';

export const assignmentSchema = z
  .object({
    id: z.string().describe('The same as `assignmentId`.'),
    ...assignmentFields,
    status: z.enum(assignmentStatuses),
    createdAt: z.iso.datetime(),
    acceptBy: z.iso.datetime().optional(),
    rating: z.int().optional(),
  })
  .meta({ id: 'Assignment' });

export function showAssignment(entry: AssignmentEntry): z.infer<typeof assignmentSchema> {
  const { id, status, createdAt, acceptBy, rating } = entry;
  const times = {
    createdAt: toTimestamp(createdAt),
    acceptBy: acceptBy === undefined ? undefined : toTimestamp(acceptBy),
  };
  return { id, ...describeAssignment(entry), status, ...times, rating };
}

const completion = z
  .strictObject({ rating: z.int().min(1).max(5).optional().describe('From the inner platform only.') })
  .optional();

const answering = { method: 'POST', lambda: 'ingest', access: 'partner', status: 202, answer: queued } as const;

export const assignmentRoutes: Route[] = [
  route({
    name: 'getAssignment',
    summary: 'Read an assignment',
    method: 'GET',
    path: `${MARKET}/assignments/{id}`,
    lambda: 'query',
    access: 'partner',
    status: 200,
    answer: assignmentSchema,
    handle: async (call) => showAssignment(await findAssignment(call)),
  }),
  route({
    ...answering,
    name: 'acceptAssignment',
    summary: 'Accept an assignment',
    description: "For the worker's own partner. The events tell whether it came in time.",
    path: `${MARKET}/assignments/{id}/accept`,
    handle: (call) => answer(call, 'accept'),
  }),
  route({
    ...answering,
    name: 'declineAssignment',
    summary: 'Decline an assignment',
    description: "For the worker's own partner. The task waits again, for any other worker.",
    path: `${MARKET}/assignments/{id}/decline`,
    handle: (call) => answer(call, 'decline'),
  }),
  route({
    ...answering,
    name: 'completeAssignment',
    summary: 'Complete an assignment',
    description: "For the worker's partner or the inner platform, which may also call it later to add a rating.",
    path: `${MARKET}/assignments/{id}/complete`,
    body: completion,
    handle: (call) => answer(call, 'complete', call.body?.rating),
  }),
];

/** To an outer partner, another's assignment looks just like one that does not exist. */
async function findAssignment({ services, market, partner, id }: Call): Promise<AssignmentEntry> {
  const { entry } = await readRow<AssignmentEntry>(services, market.name, assignmentKey(id));
  if (entry && (partner.role === 'inner' || entry.partner === partner.id)) return entry;
  throw new Problem('not-found', `You have no assignment ${JSON.stringify(id)} in ${market.name}.`);
}

async function answer(
  call: Call,
  type: 'accept' | 'decline' | 'complete',
  rating?: number,
): Promise<z.infer<typeof queued>> {
  const { id, partner, workerId } = await findAssignment(call);
  if (rating !== undefined) requireInner(call.partner, 'give a rating');
  if (type !== 'complete' && partner !== call.partner.id) {
    throw new Problem('forbidden', `Only the worker's own partner may ${type} an assignment.`);
  }
  await enqueue(call, { type, assignmentId: id, partner, workerId, rating });
  return { queued: 1 };
}
