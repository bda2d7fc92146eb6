import { z } from 'zod';
import {
  type AssignmentEntry,
  assignmentKey,
  statusAt,
  type WorkerEntry,
  workerKey,
  workerStatuses,
} from '../../../market/entries.ts';
import { positionSchema } from '../../../market/events.ts';
import { reputationOf } from '../../../market/reputation.ts';
import { toTimestamp } from '../../../market/time.ts';
import { readLatest } from '../../batches/latest.ts';
import { readRow } from '../../store/rows.ts';
import { enqueue } from '../enqueue.ts';
import { queued } from '../fields.ts';
import { Problem } from '../problem.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';
import { assignmentSchema, showAssignment } from './assignments.ts';

const workerSchema = z
  .object({
    id: z.string(),
    status: z.enum(workerStatuses),
    position: positionSchema.optional().describe('From the newest report. Absent when off duty.'),
    positionAt: z.iso.datetime().optional(),
    skills: z.array(z.string()).optional(),
    minPayment: z.number().optional(),
    reputation: z.number(),
    missedOffers: z.int().optional().describe('In a row.'),
    pausedUntil: z.iso.datetime().optional(),
    assignment: assignmentSchema.optional().describe('The one that keeps it busy.'),
  })
  .meta({ id: 'Worker' });

export const workerRoutes: Route[] = [
  route({
    name: 'getWorker',
    summary: 'Read one of your workers',
    description: 'It is as the latest batch left it.',
    method: 'GET',
    path: `${MARKET}/workers/{id}`,
    lambda: 'query',
    access: 'partner',
    status: 200,
    answer: workerSchema,
    handle: getWorker,
  }),
  route({
    name: 'signOffWorker',
    summary: 'Take a worker off duty',
    description: 'An assignment that the worker holds stands, unless it is still waiting for its accept.',
    method: 'DELETE',
    path: `${MARKET}/workers/{id}`,
    lambda: 'ingest',
    access: 'partner',
    status: 202,
    answer: queued,
    handle: async (call) => {
      await enqueue(call, { type: 'off-duty', partner: call.partner.id, workerId: call.id });
      return { queued: 1 };
    },
  }),
];

async function getWorker({ services, market, partner, id, at }: Call): Promise<z.infer<typeof workerSchema>> {
  const key = workerKey(partner.id, id);
  const held = (await readLatest(services, market.name)).entries.get(key) as WorkerEntry | undefined;
  const worker = held ?? (await readRow<WorkerEntry>(services, market.name, key)).entry;
  if (!worker)
    throw new Problem('not-found', `No batch of ${market.name} has met a worker ${JSON.stringify(id)} of yours.`);

  const { offer, pause, assignmentId } = worker;
  const status = statusAt(at, worker);
  const row = assignmentId ? await readRow<AssignmentEntry>(services, market.name, assignmentKey(assignmentId)) : {};
  return {
    id,
    status,
    ...(offer &&
      status !== 'off_duty' && {
        position: { lat: offer.lat, lon: offer.lon },
        positionAt: toTimestamp(worker.reportedAt),
        skills: offer.skills && [...offer.skills],
        minPayment: offer.minPayment,
      }),
    reputation: reputationOf(worker.standing),
    missedOffers: pause?.misses,
    pausedUntil: pause && pause.until > at ? toTimestamp(pause.until) : undefined,
    assignment: row.entry && showAssignment(row.entry),
  };
}
