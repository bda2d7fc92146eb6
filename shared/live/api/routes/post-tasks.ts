import { isDeepStrictEqual } from 'node:util';
import pMap from 'p-map';
import { z } from 'zod';
import { type TaskEntry, taskKey } from '../../../market/entries.ts';
import type { PostedTask } from '../../../market/messages.ts';
import { DAY, toTimestamp } from '../../../market/time.ts';
import { belongsOnShelf } from '../../batches/later-tasks.ts';
import { countTowardsDepth } from '../../batches/ticks.ts';
import { claimTask, type Row, readRows } from '../../store/rows.ts';
import { shelve } from '../../store/shelf.ts';
import { PARALLEL_CALLS } from '../../store/table.ts';
import { checkAmount, SCALES_WITH_MARKET } from '../amounts.ts';
import { enqueue } from '../enqueue.ts';
import { details, duration, id, instant, itemsOf, oneOrMany, position, queued, skills } from '../fields.ts';
import { LIMITS } from '../limits.ts';
import { checkDropoff, checkInside } from '../places.ts';
import { type Issue, throwIfAny, within } from '../problem.ts';
import { checkRate } from '../rates.ts';
import { hasAllTasks, overCapacity } from '../room.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';

const degrees = z.number().min(-180).max(180);

const newTask = z
  .strictObject({
    id,
    ...position,
    reward: z.number().min(LIMITS.minReward).describe(`What the requester pays. ${SCALES_WITH_MARKET}`),
    duration: duration.describe('Seconds for which the task can wait for a worker, from `pickupAt` if it has one.'),
    dropoff: z
      .strictObject({ lat: degrees, lon: degrees })
      .optional()
      .describe("It may lie outside the market's area."),
    skills: skills.optional().describe('The worker must have all of them.'),
    pickupAt: instant.optional().describe(`For a pick-up at a set time, up to ${LIMITS.daysAhead} days ahead.`),
    details: details
      .optional()
      .describe('For the worker: a name, a phone number, a parcel. Passed on, and never read.'),
  })
  .meta({ id: 'NewTask' });

type NewTask = z.output<typeof newTask>;
type Items = { item: NewTask; path: number[] }[];
/** A task, as the market gets it and with what the market never does. */
type Order = Pick<Row, 'posted' | 'details'>;

export const postTaskRoutes: Route[] = [
  route({
    name: 'postTasks',
    summary: 'Post tasks',
    description: 'A repeat has no effect. If any item is refused, none is queued.',
    method: 'POST',
    path: `${MARKET}/tasks`,
    lambda: 'ingest',
    access: 'inner',
    onlyIfDeclared: true,
    body: oneOrMany(newTask),
    status: 202,
    answer: queued,
    problems: ['id-conflict', 'over-capacity'],
    handle: postTasks,
  }),
];

async function postTasks(call: Call<NewTask | NewTask[]>): Promise<z.infer<typeof queued>> {
  const { services, market, at } = call;
  const items = itemsOf(call.body);
  await checkRate(call, 'items', items.length);
  throwIfAny(
    'invalid-request',
    items.flatMap(({ item, path }) => within(path, checkTask(call, item))),
  );
  const byId = new Map(items.toReversed().map(({ item }) => [item.id, toOrder(call, item)]));
  const orders = [...byId.values()].reverse();
  checkSameAs(orders, items);

  // Looking first means that a refused array claims none of its ids.
  const isFull = await hasAllTasks(call);
  if (isFull || orders.length > 1 || items.some(({ item }) => isOverdue(item, at))) {
    const known = await readRows(services, market.name, [...byId.keys()].map(taskKey));
    checkSameAs(known, items);
    checkNoneOverdue(known, items, at);
    if (isFull && known.length < orders.length) {
      throw overCapacity(call, `${market.name} has ${market.maxTasks} tasks waiting, the most that it holds.`);
    }
  }
  const claim = ({ posted, details }: Order): Promise<Row<TaskEntry>> =>
    claimTask(services, market.name, posted!, details);
  const rows = await pMap(orders, claim, { concurrency: PARALLEL_CALLS });
  checkSameAs(rows, items);

  // The first request may have died between the claim and the queue, so a repeat is sent again, with the first stamp.
  await handOver(
    call,
    rows.flatMap(({ posted, entry }) => (entry ? [] : posted!)),
  );
  const known = rows.flatMap(({ entry }) =>
    entry ? { id: entry.id, status: entry.status, cause: causeOf(entry) } : [],
  );
  return { queued: items.length, ...(known.length > 0 && { known }) };
}

const causeOf = ({ status, cause }: TaskEntry): TaskEntry['cause'] => (status === 'expired' ? cause : undefined);

function toOrder({ market, at }: Call, { details, ...task }: NewTask): Order {
  const opensAt = task.pickupAt === undefined ? undefined : Math.max(at, task.pickupAt - market.pickupLead);
  return { posted: { ...task, time: at, opensAt }, details };
}

async function handOver(call: Call, tasks: readonly PostedTask[]): Promise<void> {
  const { services, market, at } = call;
  const { later = [], soon = [] } = Object.groupBy(tasks, (task) => (belongsOnShelf(task, at) ? 'later' : 'soon'));
  await pMap(later, (task) => shelve(services, market.name, task), { concurrency: PARALLEL_CALLS });
  if (soon.length > 0) await enqueue(call, { type: 'tasks', tasks: soon });
  const fresh = soon.filter(({ time, opensAt = time }) => time === at && opensAt === at).length;
  if (fresh > 0) await countTowardsDepth(services, market, fresh);
}

function checkTask({ market, at }: Call, task: NewTask): Issue[] {
  const isTooFar = (task.pickupAt ?? at) > at + LIMITS.daysAhead * DAY + LIMITS.clockSeconds.ahead;
  return [
    ...checkAmount(market, 'reward', task.reward),
    ...checkInside(market, task),
    ...checkDropoff(market, task.dropoff),
    ...(isTooFar ? [{ path: ['pickupAt'], message: `may be at most ${LIMITS.daysAhead} days ahead` }] : []),
  ];
}

const isOverdue = ({ pickupAt }: NewTask, at: number): boolean => (pickupAt ?? at) < at - LIMITS.clockSeconds.ahead;

/** A repeat is welcome however late it comes, but a new task for a time gone by is a mistake, often of time zone. */
function checkNoneOverdue(known: readonly Order[], items: Items, at: number): void {
  const ids = new Set(known.map(({ posted }) => posted?.id));
  const message = `is in the past; our clock reads ${toTimestamp(at)}`;
  const overdue = items.filter(({ item }) => isOverdue(item, at) && !ids.has(item.id));
  throwIfAny(
    'invalid-request',
    overdue.map(({ path }) => ({ path: [...path, 'pickupAt'], message })),
  );
}

const COMPARED = ['lat', 'lon', 'reward', 'duration', 'dropoff', 'skills', 'pickupAt', 'details'] as const;

/** As JSON would store it, which has no -0, and in no order where that means nothing. */
function comparable(value: unknown): unknown {
  return Array.isArray(value) ? value.toSorted() : JSON.parse(JSON.stringify(value ?? null));
}

/** Refuses the items if they give one of these tasks' ids to anything else. */
function checkSameAs(known: readonly Order[], items: Items): void {
  const byId = new Map(known.flatMap(({ posted, details }) => (posted ? [[posted.id, { ...posted, details }]] : [])));
  const conflicts = items.flatMap(({ item, path }) => {
    const first = byId.get(item.id);
    const field = first && COMPARED.find((key) => !isDeepStrictEqual(comparable(first[key]), comparable(item[key])));
    const message = `${JSON.stringify(item.id)} is already the id of a task with another ${field}`;
    return field ? { path: [...path, 'id'], message } : [];
  });
  throwIfAny('id-conflict', conflicts);
}
