import { z } from 'zod';
import { type AssignmentEntry, assignmentKey, type TaskEntry, taskKey, taskStatuses } from '../../../market/entries.ts';
import { causeSchema, orderFields } from '../../../market/events.ts';
import type { PostedTask } from '../../../market/messages.ts';
import { deadlineOf } from '../../../market/tasks.ts';
import { toOptionalTimestamp } from '../../../market/time.ts';
import { readHistory } from '../../batches/history.ts';
import { readHead } from '../../store/head.ts';
import { type Row, readRow } from '../../store/rows.ts';
import { enqueue } from '../enqueue.ts';
import { details, nextPage, queued } from '../fields.ts';
import { Problem } from '../problem.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';
import { assignmentSchema, showAssignment } from './assignments.ts';
import { anyEvent } from './events.ts';

const taskSchema = z
  .object({
    id: z.string(),
    status: z.enum(taskStatuses),
    cause: causeSchema,
    ...orderFields,
    skills: z.array(z.string()).optional(),
    details: details.optional(),
    assignment: assignmentSchema.optional(),
  })
  .meta({ id: 'Task' });

const reading = { method: 'GET', lambda: 'query', access: 'inner', status: 200 } as const;

export const taskRoutes: Route[] = [
  route({
    ...reading,
    name: 'getTask',
    summary: 'Read a task',
    path: `${MARKET}/tasks/{id}`,
    answer: taskSchema,
    handle: getTask,
  }),
  route({
    ...reading,
    name: 'listTaskEvents',
    summary: "Read a task's history",
    path: `${MARKET}/tasks/{id}/events`,
    query: z.strictObject({
      cursor: z
        .string()
        .regex(/^\d{1,15}$/, 'not a cursor that this history gave you')
        .optional(),
    }),
    answer: z.object({ events: z.array(anyEvent), ...nextPage }).meta({ id: 'TaskHistory' }),
    handle: async (call) => {
      const { entry } = await findTask(call);
      if (!entry) return { events: [], hasMore: false };
      const { events, next } = await readHistory(
        call.services,
        call.market.name,
        entry,
        Number(call.query.cursor ?? 0),
      );
      return { events, hasMore: next !== undefined, cursor: next?.toString() };
    },
  }),
  route({
    name: 'cancelTask',
    summary: 'Cancel a task',
    description: 'It takes effect at the next batch, unless the task has been completed or has expired by then.',
    method: 'DELETE',
    path: `${MARKET}/tasks/{id}`,
    lambda: 'ingest',
    access: 'inner',
    status: 202,
    answer: queued,
    handle: async (call) => {
      const { posted, entry } = await findTask(call);
      await enqueue(call, { type: 'cancel', task: posted });
      const isOver = entry && entry.status !== 'waiting' && entry.status !== 'assigned';
      return { queued: 1, ...(isOver && { known: [{ id: entry.id, status: entry.status }] }) };
    },
  }),
];

async function findTask({ services, market, id }: Call): Promise<Row<TaskEntry> & { posted: PostedTask }> {
  const { posted, ...rest } = await readRow<TaskEntry>(services, market.name, taskKey(id));
  if (!posted) throw new Problem('not-found', `There is no task ${JSON.stringify(id)} in ${market.name}.`);
  return { posted, ...rest };
}

async function getTask(call: Call): Promise<z.infer<typeof taskSchema>> {
  const { services, market, id, at } = call;
  const { posted, details, ...found } = await findTask(call);
  const order = {
    dropoff: posted.dropoff,
    pickupAt: toOptionalTimestamp(posted.pickupAt),
    skills: posted.skills,
    details,
  };
  const deadline = deadlineOf(posted);
  let { entry } = found;
  if (!entry && deadline < at && deadline < (await readHead(services, market.name)).settledAt) {
    // Its results would be in by now, so if they are not, it never reached the market: its request failed half-way.
    entry = (await findTask(call)).entry;
    if (!entry) return { id, status: 'expired', cause: 'too_short', ...order };
  }
  const { status = 'waiting', cause, assignmentId } = entry ?? {};
  if (!assignmentId) return { id, status, cause: status === 'expired' ? cause : undefined, ...order };
  const assignment = (await readRow<AssignmentEntry>(services, market.name, assignmentKey(assignmentId))).entry;
  return { id, status, ...order, assignment: assignment && showAssignment(assignment) };
}
