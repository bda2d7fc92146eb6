import { z } from 'zod';
import { type AssignmentEntry, assignmentKey, type TaskEntry, taskKey, taskStatuses } from '../../../market/entries.ts';
import { causeSchema } from '../../../market/events.ts';
import { isHost, ownerFor } from '../../../market/firms.ts';
import type { PostedTask } from '../../../market/messages.ts';
import { entryFor } from '../../../market/tasks.ts';
import { toTimestamp } from '../../../market/time.ts';
import { readHistory } from '../../batches/history.ts';
import { readHead } from '../../store/head.ts';
import { type Row, readRow } from '../../store/rows.ts';
import { enqueue } from '../enqueue.ts';
import { details, nextPage, queued } from '../fields.ts';
import { orderSchema, showOrder, waitsUntil } from '../orders.ts';
import { ownerAsked, ownerIdsFor, ownerQuery } from '../owners.ts';
import { Problem } from '../problem.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';
import { assignmentSchema, showAssignment } from './assignments.ts';
import { anyEvent } from './events.ts';

const taskSchema = orderSchema
  .extend({
    status: z.enum(taskStatuses),
    cause: causeSchema,
    duration: z.number(),
    waitsUntil: waitsUntil.optional(),
    details: details.optional().describe('The host is not shown them.'),
    assignment: assignmentSchema.optional(),
  })
  .meta({ id: 'Task' });

const historySchema = z
  .object({
    events: z.array(anyEvent),
    ...nextPage,
    partial: z
      .literal(true)
      .optional()
      .describe('Some events may be missing: they are past retention, or are from release 0.1, which kept no history.'),
  })
  .meta({ id: 'TaskHistory' });

const reading = { method: 'GET', lambda: 'query', access: 'watcher', status: 200 } as const;

export const taskRoutes: Route[] = [
  route({
    ...reading,
    name: 'getTask',
    summary: 'Read a task',
    path: `${MARKET}/tasks/{id}`,
    // Not strict, since this route has always ignored a query that it does not know.
    query: z.object(ownerQuery),
    answer: taskSchema,
    handle: async (call) => getTask(call, await ownerAsked(call, call.query.ownerId)),
  }),
  route({
    ...reading,
    name: 'listTaskEvents',
    summary: "Read a task's history",
    path: `${MARKET}/tasks/{id}/events`,
    query: z.strictObject({
      ...ownerQuery,
      cursor: z
        .string()
        .regex(/^\d{1,15}$/, 'not a cursor that this history gave you')
        .optional(),
    }),
    answer: historySchema,
    handle: async (call) => {
      const { entry } = await findTask(call, await ownerAsked(call, call.query.ownerId));
      if (!entry) return { events: [], hasMore: false };
      const { events, next, isPartial } = await readHistory(
        call.services,
        call.market.name,
        entry,
        Number(call.query.cursor ?? 0),
      );
      return { events, hasMore: next !== undefined, cursor: next?.toString(), partial: isPartial || undefined };
    },
  }),
  route({
    name: 'cancelTask',
    summary: 'Cancel a task',
    description: 'It takes effect at the next batch, unless the task has been completed or has expired by then.',
    method: 'DELETE',
    path: `${MARKET}/tasks/{id}`,
    lambda: 'ingest',
    access: 'owner',
    status: 202,
    answer: queued,
    handle: async (call) => {
      const { posted, entry } = await findTaskToChange(call);
      await enqueue(call, { type: 'cancel', task: posted });
      return { queued: 1, ...knownIfOver(entry) };
    },
  }),
];

export function knownIfOver(task: TaskEntry | undefined): Pick<z.infer<typeof queued>, 'known'> {
  const isOver = task && task.status !== 'waiting' && task.status !== 'assigned';
  return isOver ? { known: [{ id: task.id, status: task.status }] } : {};
}

type TaskRow = Row<TaskEntry> & { posted: PostedTask };

const noSuchTask = ({ market, id }: Call): Problem =>
  new Problem('not-found', `There is no task ${JSON.stringify(id)} in ${market.name}.`);

async function findTask(call: Call, owner: string | undefined): Promise<TaskRow> {
  const { posted, ...rest } = await readRow<TaskEntry>(call.services, call.market.name, taskKey(call.id, owner));
  if (!posted) throw noSuchTask(call);
  return { posted, ...rest };
}

/** One of the caller's own. A task past its retention is not found, since a change would renew its row and its details. */
export async function findTaskToChange(call: Call): Promise<TaskRow> {
  const row = await findTask(call, ownerFor(call.seat));
  if (row.isExpired) throw noSuchTask(call);
  return row;
}

async function getTask(call: Call, owner: string | undefined): Promise<z.infer<typeof taskSchema>> {
  const { services, market, seat } = call;
  const { posted, details, entry } = await findTask(call, owner);
  const task = entry ?? (await unsaved(call, entryFor(posted)));
  const { status, cause, deadline, assignmentId, duration = posted.duration } = task;
  const ownerIdOf = await ownerIdsFor(call, [task]);
  const row = assignmentId ? await readRow<AssignmentEntry>(services, market.name, assignmentKey(assignmentId)) : {};
  return {
    ...showOrder(task, ownerIdOf(task)),
    status,
    cause: status === 'expired' ? cause : undefined,
    duration,
    waitsUntil: status === 'waiting' ? toTimestamp(deadline) : undefined,
    details: isHost(seat) ? undefined : details,
    assignment: row.entry && showAssignment(row.entry, ownerIdOf),
  };
}

/** A task that no batch has saved is waiting, unless its results would be in by now. Then its request failed half-way. */
async function unsaved(call: Call, task: TaskEntry): Promise<TaskEntry> {
  const { services, market, at } = call;
  if (task.deadline >= at || task.deadline >= (await readHead(services, market.name)).settledAt) return task;
  return (await findTask(call, task.owner)).entry ?? { ...task, status: 'expired', cause: 'too_short' };
}
