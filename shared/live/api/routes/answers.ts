import type { APIGatewayProxyEventV2 } from 'aws-lambda';
import { z } from 'zod';
import { type AssignmentEntry, assignmentKey, isOpen } from '../../../market/entries.ts';
import { FARE_ADJUSTMENT } from '../../../market/fares.ts';
import { owns } from '../../../market/firms.ts';
import { type Answer, versionOf } from '../../../market/messages.ts';
import { fromCents, toCents } from '../../../market/money.ts';
import { claimAdjustment, saveDetails } from '../../store/rows.ts';
import { requireVersion } from '../../store/upgrade.ts';
import { checkAmount } from '../amounts.ts';
import { enqueue } from '../enqueue.ts';
import { details, queued, reason } from '../fields.ts';
import { Problem, problemWith, throwIfAny } from '../problem.ts';
import { bytesOf, check, readJson } from '../read-request.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';
import { findAssignment, findTaskOf } from './assignments.ts';

export const acceptance = z
  .strictObject({ workerDetails: details.optional().describe('What the rider should know: a name, a plate.') })
  .optional();

export const completion = z
  .strictObject({
    rating: z.int().min(1).max(5).optional().describe("From the task's owner only."),
    fare: z
      .number()
      .min(0)
      .optional()
      .describe(
        "The final fare. From the task's owner, it adds the difference in pay as an adjustment, once. " +
          "From the worker's partner, it does not change what is owed, and shows as `reportedFare`.",
      ),
  })
  .optional();

const answering = { method: 'POST', lambda: 'ingest', access: 'firm', status: 202, answer: queued } as const;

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
    description:
      "For the worker's partner or the task's owner. Either may call it again later, to add a fare or a rating.",
    path: `${MARKET}/assignments/{id}/complete`,
    body: completion,
    problems: ['id-conflict'],
    handle: (call) => answer(call, 'complete', call.body),
  }),
  route({
    ...answering,
    name: 'failAssignment',
    summary: 'Say that a task cannot be carried out',
    description:
      "For the worker's partner or the task's owner. The assignment and its task end as cancelled. " +
      'From a lender whose worker has not yet arrived, it is a decline, and the task waits for another worker.',
    path: `${MARKET}/assignments/{id}/fail`,
    body: z.strictObject({ reason: reason.describe('Such as `no_show`. It goes into events.') }),
    handle: (call) => answer(call, 'fail', call.body),
  }),
  route({
    ...answering,
    name: 'reassignAssignment',
    summary: 'Take a task from its worker',
    description:
      "For the task's owner, until the pick-up. The assignment is cancelled with the reason `reassigned`, " +
      'and the task waits again, for any other worker.',
    path: `${MARKET}/assignments/{id}/reassign`,
    handle: (call) => answer(call, 'reassign'),
  }),
];

/** An accept has always ignored its body, and still does unless that has something to say. */
function readAcceptance(event: APIGatewayProxyEventV2): unknown {
  return bytesOf(event).includes('workerDetails') ? check(acceptance, readJson(event)) : undefined;
}

type Said = Pick<Answer, 'reason'> & NonNullable<z.output<typeof acceptance> & z.output<typeof completion>>;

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
  const { services, market, seat } = call;
  const { workerDetails, rating, reason, fare } = said;
  throwIfAny('invalid-request', checkAmount(market, 'fare', fare));
  const { entry } = await findAssignment(call);
  const { id, partner, workerId, status, stage } = entry;
  const isOwner = owns(seat, entry);
  if (!isOwner && (rating !== undefined || type === 'reassign'))
    throw new Problem('forbidden', `Only the task's owner may ${rating ? 'give a rating' : 'reassign it'}.`);
  if (partner !== seat.id && !['complete', 'fail', 'reassign'].includes(type))
    throw new Problem('forbidden', `Only the worker's own partner may answer an assignment with ${type}.`);

  const content: Answer = {
    ...{ type, assignmentId: id, partner, workerId, rating, reason },
    byInner: (type === 'fail' && isOwner) || undefined,
    forAnother: partner !== seat.id || undefined,
    by: type === 'reassign' || type === 'fail' || fare !== undefined ? seat.id : undefined,
    fare: fare === undefined ? undefined : { amount: fare },
  };
  await requireVersion(services, versionOf(content));
  if (content.fare && isOwner) content.fare = await claimFare(call, entry, content.fare.amount);
  // First, so that whoever hears of the accept can read them.
  if (workerDetails && isOpen(entry)) await saveDetails(services, market.name, assignmentKey(id), workerDetails);
  return { content, known: isTooLate(entry, content) ? [{ id, status, stage }] : [] };
}

/** An owner has one final fare for each assignment, so it is told at once if a second one differs. */
async function claimFare(call: Call, assignment: AssignmentEntry, amount: number): Promise<Answer['fare']> {
  const { posted, entry } = await findTaskOf(call, assignment);
  if (!posted) throw new Problem('not-found', "The assignment's task is past retention, so its fare cannot be set.");
  const claim = { ...FARE_ADJUSTMENT, cents: toCents(amount) };
  const { first } = await claimAdjustment(call.services, call.market.name, assignment.id, claim);
  if (first.cents === claim.cents) return { amount, reward: (entry ?? posted).reward };
  const message = `you have already given ${fromCents(first.cents)} as the final fare; correct it with an adjustment`;
  throw problemWith('id-conflict', [{ path: ['fare'], message }]);
}

function isTooLate(assignment: AssignmentEntry, { type, rating, fare }: Answer): boolean {
  if (isOpen(assignment)) return (type === 'decline' || type === 'reassign') && assignment.stage === 'picked_up';
  const addsSomething = (rating && !assignment.rating) || (fare && assignment.fare === undefined);
  return !(addsSomething && assignment.status === 'completed');
}
