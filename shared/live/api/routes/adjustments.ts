import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { owns } from '../../../market/firms.ts';
import { toCents } from '../../../market/money.ts';
import { claimAdjustment } from '../../store/rows.ts';
import { checkAmount, checkPayable, SCALES_WITH_MARKET } from '../amounts.ts';
import { enqueue } from '../enqueue.ts';
import { id, queued, reason } from '../fields.ts';
import { Problem, problemWith, throwIfAny } from '../problem.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';
import { findAssignment } from './assignments.ts';

const newAdjustment = z
  .strictObject({
    id,
    amount: z
      .number()
      .refine((amount) => amount !== 0, 'must be above or below 0')
      .describe(`Added to what the partner is owed. Below 0, it is taken from that. ${SCALES_WITH_MARKET}`),
    reason: reason.describe('Such as `tip`, `toll` or `refund`. It goes into events and statements.'),
  })
  .meta({ id: 'NewAdjustment' });

export const adjustmentRoutes: Route[] = [
  route({
    name: 'adjustAssignment',
    summary: 'Adjust what is owed for an assignment',
    description:
      "For a borrowed worker's assignment to your task, in any status. A repeat of its id for that assignment has no effect.",
    method: 'POST',
    path: `${MARKET}/assignments/{id}/adjustments`,
    lambda: 'ingest',
    access: 'owner',
    body: newAdjustment,
    status: 202,
    answer: queued,
    problems: ['id-conflict'],
    handle: postAdjustment,
  }),
];

async function postAdjustment(call: Call<z.output<typeof newAdjustment>>): Promise<z.infer<typeof queued>> {
  const { services, market, body } = call;
  const { amount } = body;
  throwIfAny('invalid-request', [...checkAmount(market, 'amount', amount), ...checkPayable(market, 'amount', amount)]);
  const { entry } = await findAssignment(call);
  const { id: assignmentId, taskId, owner, partner, workerId } = entry;
  if (!owns(call.seat, entry)) throw new Problem('forbidden', "Only the task's owner may adjust what is owed for it.");
  if (partner === call.partner.id) {
    throw new Problem(
      'invalid-request',
      'The worker is your own, and no statement holds what you pay your own workers.',
    );
  }

  const adjustment = { id: body.id, cents: toCents(amount), reason: body.reason };
  const { first, isBooked } = await claimAdjustment(services, market.name, assignmentId, adjustment);
  if (!isDeepStrictEqual(first, adjustment)) {
    const message = `${JSON.stringify(body.id)} is already the id of another adjustment of this assignment`;
    throw problemWith('id-conflict', [{ path: ['id'], message }]);
  }
  if (isBooked) return { queued: 1, known: [{ id: body.id, status: 'booked' }] };
  await enqueue(call, { type: 'adjust', assignmentId, taskId, owner, partner, workerId, adjustment });
  return { queued: 1 };
}
