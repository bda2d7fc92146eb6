import pMap from 'p-map';
import { z } from 'zod';
import { type AssignmentEntry, assignmentKey, type TaskEntry, taskKey, taskStatuses } from '../../../market/entries.ts';
import type { PostedTask } from '../../../market/messages.ts';
import { countTowardsDepth } from '../../batches/ticks.ts';
import { readHead } from '../../store/head.ts';
import { claimTask, type Row, readRow, readRows } from '../../store/rows.ts';
import { PARALLEL_CALLS } from '../../store/table.ts';
import { enqueue } from '../enqueue.ts';
import { checkInside, duration, id, itemsOf, oneOrMany, position, queued } from '../fields.ts';
import { LIMITS } from '../limits.ts';
import { Problem, throwIfAny } from '../problem.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';
import { assignmentSchema, showAssignment } from './assignments.ts';

const newTask = z
  .strictObject({
    id,
    ...position,
    reward: z.number().min(LIMITS.minReward).max(LIMITS.maxReward).describe('What the requester pays.'),
    duration: duration.describe('Seconds for which the task can wait for a worker.'),
  })
  .meta({ id: 'NewTask' });

type NewTask = z.infer<typeof newTask>;

const taskSchema = z
  .object({ id: z.string(), status: z.enum(taskStatuses), assignment: assignmentSchema.optional() })
  .meta({ id: 'Task' });

export const taskRoutes: Route[] = [
  route({
    name: 'postTasks',
    summary: 'Post tasks',
    description: 'A repeat has no effect. If any item is refused, none is queued.',
    method: 'POST',
    path: `${MARKET}/tasks`,
    lambda: 'ingest',
    access: 'inner',
    body: oneOrMany(newTask),
    status: 202,
    answer: queued,
    problems: ['id-conflict'],
    handle: postTasks,
  }),
  route({
    name: 'getTask',
    summary: 'Read a task',
    method: 'GET',
    path: `${MARKET}/tasks/{id}`,
    lambda: 'query',
    access: 'inner',
    status: 200,
    answer: taskSchema,
    handle: getTask,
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
      await enqueue(call, { type: 'cancel', task: (await findTask(call)).posted });
      return { queued: 1 };
    },
  }),
];

async function postTasks(call: Call<NewTask | NewTask[]>): Promise<z.infer<typeof queued>> {
  const { services, market, body, at } = call;
  checkInside(market, body);
  const items = itemsOf(body);
  const tasks = new Map(items.toReversed().map(({ item }) => [item.id, { ...item, time: at }]));
  checkSameAs([...tasks.values()], body);

  // Looking first means that a refused array claims none of its ids.
  if (tasks.size > 1)
    checkSameAs(postedIn(await readRows(services, market.name, [...tasks.keys()].map(taskKey))), body);
  const claim = (task: PostedTask): Promise<Row> => claimTask(services, market.name, task);
  const rows = await pMap([...tasks.values()].reverse(), claim, { concurrency: PARALLEL_CALLS });
  checkSameAs(postedIn(rows), body);

  // The first request may have died between the claim and the queue, so a repeat is sent again, with the first stamp.
  const unsettled = postedIn(rows.filter(({ entry }) => !entry));
  if (unsettled.length > 0) await enqueue(call, { type: 'tasks', tasks: unsettled });
  const fresh = unsettled.filter(({ time }) => time === at).length;
  if (fresh > 0) await countTowardsDepth(services, market, fresh);
  return { queued: items.length };
}

const postedIn = (rows: readonly Row[]): PostedTask[] => rows.flatMap(({ posted }) => posted ?? []);

/** Refuses the body if it gives one of these tasks' ids to anything else. */
function checkSameAs(known: readonly PostedTask[], body: NewTask | NewTask[]): void {
  const byId = new Map(known.map((task) => [task.id, task]));
  const conflicts = itemsOf(body).flatMap(({ item, path }) => {
    const first = byId.get(item.id);
    const field = first && (['lat', 'lon', 'reward', 'duration'] as const).find((key) => first[key] !== item[key]);
    const message = `${JSON.stringify(item.id)} is already the id of a task with another ${field}`;
    return field ? { path: [...path, 'id'], message } : [];
  });
  throwIfAny('id-conflict', conflicts);
}

async function findTask({ services, market, id }: Call): Promise<Row<TaskEntry> & { posted: PostedTask }> {
  const { posted, entry } = await readRow<TaskEntry>(services, market.name, taskKey(id));
  if (!posted) throw new Problem('not-found', `There is no task ${JSON.stringify(id)} in ${market.name}.`);
  return { posted, entry };
}

async function getTask(call: Call): Promise<z.infer<typeof taskSchema>> {
  const { services, market, id, at } = call;
  const found = await findTask(call);
  const deadline = found.posted.time + found.posted.duration;
  let { entry } = found;
  if (!entry && deadline < at && deadline < (await readHead(services, market.name)).settledAt) {
    // Its results would be in by now, so if they are not, it never reached the market: its request failed half-way.
    entry = (await findTask(call)).entry;
    if (!entry) return { id, status: 'expired' };
  }
  if (!entry?.assignmentId) return { id, status: entry?.status ?? 'waiting' };
  const assignment = (await readRow<AssignmentEntry>(services, market.name, assignmentKey(entry.assignmentId))).entry;
  return { id, status: entry.status, assignment: assignment && showAssignment(assignment) };
}
