import { z } from 'zod';
import {
  type AssignmentEntry,
  assignmentKey,
  isLive,
  keyOf,
  offDutyReasons,
  statusAt,
  type WorkerEntry,
  workerKey,
  workerStatuses,
} from '../../../market/entries.ts';
import { positionSchema } from '../../../market/events.ts';
import { isHost } from '../../../market/firms.ts';
import { reputationOf } from '../../../market/reputation.ts';
import { toOptionalTimestamp, toTimestamp } from '../../../market/time.ts';
import { readLatest } from '../../batches/latest.ts';
import { readRow } from '../../store/rows.ts';
import { enqueue } from '../enqueue.ts';
import { nextPage, queued } from '../fields.ts';
import { ownerIdsFor } from '../owners.ts';
import { pageOf, pageQuery } from '../pages.ts';
import { Problem } from '../problem.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';
import { assignmentSchema, showAssignment } from './assignments.ts';

const reasons = [
  ...offDutyReasons,
  'position_expired',
  'shift_ended',
  'missed_offers',
  'stalled',
  'outside_area',
] as const;

const workerSchema = z
  .object({
    id: z.string(),
    partnerId: z.string().optional().describe("Present in the host's list."),
    status: z.enum(workerStatuses),
    reason: z
      .enum(reasons)
      .optional()
      .describe('Why a worker who is not busy is offered no work. After `trip_ended`, send its position again.'),
    position: positionSchema.optional().describe('From the newest position update. Absent when off duty.'),
    positionAt: z.iso.datetime().optional(),
    skills: z.array(z.string()).optional(),
    minPayment: z.number().optional(),
    ownOnly: z.boolean().optional(),
    shiftEnds: z.iso.datetime().optional(),
    reputation: z.number(),
    missedOffers: z.int().optional().describe('How many offers in a row the worker has not followed up.'),
    pausedUntil: z.iso.datetime().optional(),
    assignment: assignmentSchema.optional().describe('The one that keeps it busy.'),
  })
  .meta({ id: 'Worker' });

type Shown = z.infer<typeof workerSchema>;

const reading = { method: 'GET', lambda: 'query', status: 200 } as const;
const changing = { method: 'DELETE', lambda: 'ingest', access: 'firm', status: 202, answer: queued } as const;

export const workerRoutes: Route[] = [
  route({
    ...reading,
    name: 'listWorkers',
    summary: 'List your workers who are on duty',
    description: "They are as the latest batch left them, busy and paused ones included. The host gets every firm's.",
    path: `${MARKET}/workers`,
    access: 'partner',
    query: pageQuery,
    answer: z.object({ workers: z.array(workerSchema), ...nextPage }).meta({ id: 'WorkerPage' }),
    handle: listWorkers,
  }),
  route({
    ...reading,
    name: 'getWorker',
    summary: 'Read one of your workers',
    description: 'It is as the latest batch left it.',
    path: `${MARKET}/workers/{id}`,
    access: 'firm',
    answer: workerSchema,
    handle: getWorker,
  }),
  route({
    ...changing,
    name: 'signOffWorker',
    summary: 'Take a worker off duty',
    description: 'An assignment that the worker holds stands, unless it is still waiting for its accept.',
    path: `${MARKET}/workers/{id}`,
    handle: async (call) => {
      await enqueue(call, { type: 'off-duty', partner: call.partner.id, workerId: call.id });
      return { queued: 1 };
    },
  }),
  route({
    ...changing,
    name: 'resumeWorker',
    summary: "End a worker's pause",
    description:
      'The next batch ends the pause, and forgets the missed offers. It does nothing to a worker who has none.',
    path: `${MARKET}/workers/{id}/pause`,
    handle: async (call) => {
      await enqueue(call, { type: 'resume', partner: call.partner.id, workerId: call.id });
      return { queued: 1 };
    },
  }),
];

async function listWorkers(
  call: Call<unknown, z.output<typeof pageQuery>>,
): Promise<{ workers: Shown[]; hasMore: boolean; cursor?: string }> {
  const { services, market, seat, query, at } = call;
  const { entries } = await readLatest(services, market.name);
  const onDuty = [...entries.values()]
    .filter((entry) => entry.kind === 'worker')
    .filter((worker) => (worker.partner === seat.id || isHost(seat)) && isLive(worker, at))
    .filter((worker) => statusAt(at, worker) !== 'off_duty');
  const { items, ...next } = pageOf(onDuty, keyOf, query);
  const held = items.map(
    ({ assignmentId }) => entries.get(assignmentKey(assignmentId ?? '')) as AssignmentEntry | undefined,
  );
  const ownerIdOf = await ownerIdsFor(
    call,
    held.flatMap((assignment) => assignment ?? []),
  );
  const workers = items.map((worker, index) => ({
    ...showWorker(worker, at),
    partnerId: isHost(seat) ? worker.partner : undefined,
    assignment: held[index] && showAssignment(held[index], ownerIdOf),
  }));
  return { workers, ...next };
}

async function getWorker(call: Call): Promise<Shown> {
  const { services, market, partner, id, at } = call;
  const key = workerKey(partner.id, id);
  const held = (await readLatest(services, market.name)).entries.get(key) as WorkerEntry | undefined;
  const worker = held ?? (await readRow<WorkerEntry>(services, market.name, key)).entry;
  if (!worker)
    throw new Problem(
      'not-found',
      `${market.name} has no worker ${JSON.stringify(id)} of yours. No batch has met it yet, or it had no history and was dropped when you were over your limit or were cleared.`,
    );

  const { assignmentId } = worker;
  const { entry } = assignmentId
    ? await readRow<AssignmentEntry>(services, market.name, assignmentKey(assignmentId))
    : {};
  return { ...showWorker(worker, at), assignment: entry && showAssignment(entry, await ownerIdsFor(call, [entry])) };
}

function showWorker(worker: WorkerEntry, now: number): Shown {
  const { id, offer, pause } = worker;
  const status = statusAt(now, worker);
  return {
    id,
    status,
    reason: reasonFor(status, worker, now),
    ...(offer &&
      status !== 'off_duty' && {
        position: { lat: offer.lat, lon: offer.lon },
        positionAt: toTimestamp(worker.reportedAt),
        skills: offer.skills && [...offer.skills],
        minPayment: offer.minPayment,
        ownOnly: offer.ownOnly,
        shiftEnds: toOptionalTimestamp(offer.shiftEnds),
      }),
    reputation: reputationOf(worker.standing),
    missedOffers: pause?.misses,
    pausedUntil: pause && pause.until > now ? toTimestamp(pause.until) : undefined,
  };
}

function reasonFor(status: Shown['status'], { offer, offDuty, pause }: WorkerEntry, now: number): Shown['reason'] {
  if (status === 'paused') return pause!.reason ?? 'missed_offers';
  if (status === 'outside_area') return status;
  if (status !== 'off_duty') return undefined;
  if (!offer) return offDuty;
  return (offer.shiftEnds ?? now) < now ? 'shift_ended' : 'position_expired';
}
