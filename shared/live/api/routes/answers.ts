import type { APIGatewayProxyEventV2 } from 'aws-lambda';
import { z } from 'zod';
import { type AssignmentEntry, assignmentKey, isOpen } from '../../../market/entries.ts';
import type { Answer } from '../../../market/messages.ts';
import { saveDetails } from '../../store/rows.ts';
import { requireInner } from '../admit.ts';
import { enqueue } from '../enqueue.ts';
import { details, queued, reason } from '../fields.ts';
import { Problem } from '../problem.ts';
import { bytesOf, check, readJson } from '../read-request.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';
import { findAssignment } from './assignments.ts';

export const acceptance = z
  .strictObject({ workerDetails: details.optional().describe('What the rider should know: a name, a plate.') })
  .optional();

export const completion = z
  .strictObject({ rating: z.int().min(1).max(5).optional().describe('From the inner platform only.') })
  .optional();

const answering = { method: 'POST', lambda: 'ingest', access: 'partner', status: 202, answer: queued } as const;

export const answerRoutes: Route[] = [
  route({
    ...answering,
    name: 'acceptAssignment',
    summary: 'Accept an assignment',
    description: "For the worker's own partner. The events tell whether it came in time.",
    path: `${MARKET}/assignments/{id}/accept`,
    body: acceptance,
    readBody: readAcceptance,
    handle: (call) => answer(call, 'accept', call.body),
  }),
  route({
    ...answering,
    name: 'declineAssignment',
    summary: 'Decline an assignment',
    description: "For the worker's own partner, until the pick-up. The task waits again, for any other worker.",
    path: `${MARKET}/assignments/{id}/decline`,
    handle: (call) => answer(call, 'decline'),
  }),
  route({
    ...answering,
    name: 'arriveAtPickup',
    summary: 'Say that the worker is at the pick-up',
    description: "For the worker's own partner. It implies the accept.",
    path: `${MARKET}/assignments/{id}/arrive`,
    handle: (call) => answer(call, 'arrive'),
  }),
  route({
    ...answering,
    name: 'confirmPickup',
    summary: 'Say that the rider or the parcel is on board',
    description: "For the worker's own partner. It implies the accept.",
    path: `${MARKET}/assignments/{id}/pickup`,
    handle: (call) => answer(call, 'pickup'),
  }),
  route({
    ...answering,
    name: 'completeAssignment',
    summary: 'Complete an assignment',
    description: "For the worker's partner or the inner platform, which may also call it later to add a rating.",
    path: `${MARKET}/assignments/{id}/complete`,
    body: completion,
    handle: (call) => answer(call, 'complete', call.body),
  }),
  route({
    ...answering,
    name: 'failAssignment',
    summary: 'Say that a task cannot be carried out',
    description:
      "For the worker's partner or the inner platform. The assignment and its task end as cancelled. " +
      'From an outer partner, on an offer that still needs its accept, it is a decline.',
    path: `${MARKET}/assignments/{id}/fail`,
    body: z.strictObject({ reason: reason.describe('Such as `no_show`. It goes into events.') }),
    handle: (call) => answer(call, 'fail', call.body),
  }),
];

/** An accept has always ignored its body, and still does unless that has something to say. */
function readAcceptance(event: APIGatewayProxyEventV2): unknown {
  return bytesOf(event).includes('workerDetails') ? check(acceptance, readJson(event)) : undefined;
}

type Said = Pick<Answer, 'rating' | 'reason'> & z.output<typeof acceptance>;

export interface Admitted {
  readonly content: Answer;
  readonly known: NonNullable<z.infer<typeof queued>['known']>;
}

async function answer(call: Call, type: Answer['type'], said: Said = {}): Promise<z.infer<typeof queued>> {
  const { content, known } = await admitAnswer(call, type, said);
  await enqueue(call, content);
  return { queued: 1, ...(known.length > 0 && { known }) };
}

/** Checks an answer to the assignment `call.id`, and returns what to queue. */
export async function admitAnswer(call: Call, type: Answer['type'], said: Said): Promise<Admitted> {
  const { workerDetails, rating, reason } = said;
  const { entry } = await findAssignment(call);
  const { id, partner, workerId, status, stage } = entry;
  if (rating !== undefined) requireInner(call.partner, 'give a rating');
  if (type !== 'complete' && type !== 'fail' && partner !== call.partner.id) {
    throw new Problem('forbidden', `Only the worker's own partner may answer an assignment with ${type}.`);
  }
  // First, so that whoever hears of the accept can read them.
  if (workerDetails && isOpen(entry))
    await saveDetails(call.services, call.market.name, assignmentKey(id), workerDetails);
  const byInner = (type === 'fail' && call.partner.role === 'inner') || undefined;
  const forAnother = partner !== call.partner.id || undefined;
  return {
    content: { type, assignmentId: id, partner, workerId, rating, reason, byInner, forAnother },
    known: isTooLate(entry, type, rating) ? [{ id, status, stage }] : [],
  };
}

function isTooLate(assignment: AssignmentEntry, type: Answer['type'], rating?: number): boolean {
  if (isOpen(assignment)) return type === 'decline' && assignment.stage === 'picked_up';
  return !(rating && assignment.status === 'completed' && !assignment.rating);
}
