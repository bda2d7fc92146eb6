import { isDeepStrictEqual } from 'node:util';
import pMap from 'p-map';
import { z } from 'zod';
import { type TaskEntry, taskKey } from '../../../market/entries.ts';
import { ownerFor } from '../../../market/firms.ts';
import { type PostedTask, versionOf } from '../../../market/messages.ts';
import { belongsOnShelf } from '../../batches/later-tasks.ts';
import { countTowardsDepth } from '../../batches/ticks.ts';
import { claimTask, type Row, readRows } from '../../store/rows.ts';
import { shelve } from '../../store/shelf.ts';
import { PARALLEL_CALLS } from '../../store/table.ts';
import { requireVersion } from '../../store/upgrade.ts';
import { enqueue } from '../enqueue.ts';
import { id, itemsOf, oneOrMany, queued, skills } from '../fields.ts';
import { checkNotPast, checkOrder, opensAtFor, orderRequest } from '../orders.ts';
import { checkInside } from '../places.ts';
import { throwIfAny, within } from '../problem.ts';
import { checkRate } from '../rates.ts';
import { overCapacity, refusalOfTasks } from '../room.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';

const newTask = z
  .strictObject({ id, ...orderRequest, skills: skills.describe('The worker must have all of them.') })
  .partial({ dropoff: true, skills: true, pickupAt: true, details: true, ownOnly: true, exclude: true, assignTo: true })
  .meta({ id: 'NewTask' });

type NewTask = z.output<typeof newTask>;
/** A task, as the market gets it and with what the market never does. */
type Order = Pick<Row, 'posted' | 'postedDetails'>;
type Items = { item: NewTask; order: Order; path: number[] }[];

export const postTaskRoutes: Route[] = [
  route({
    name: 'postTasks',
    summary: 'Post tasks',
    description: 'Ids are your own, and a repeat has no effect. If any item is refused, none is queued.',
    method: 'POST',
    path: `${MARKET}/tasks`,
    lambda: 'ingest',
    access: 'borrower',
    onlyIfDeclared: true,
    body: oneOrMany(newTask),
    status: 202,
    answer: queued,
    problems: ['id-conflict', 'over-capacity'],
    handle: postTasks,
  }),
];

async function postTasks(call: Call<NewTask | NewTask[]>): Promise<z.infer<typeof queued>> {
  const { services, market } = call;
  const items = itemsOf(call.body).map((one) => ({ ...one, order: toOrder(call, one.item) }));
  await checkRate(call, 'items', items.length);
  throwIfAny(
    'invalid-request',
    items.flatMap(({ item, path }) => within(path, [...checkOrder(call, item), ...checkInside(market, item)])),
  );
  const byId = new Map(items.toReversed().map(({ item, order }) => [item.id, order]));
  const orders = [...byId.values()].reverse();
  checkSameAs(orders, items);
  const tasks = orders.map(({ posted }) => posted!);
  await requireVersion(services, versionOf({ type: 'tasks', tasks }));

  // Looking first means that a refused array claims none of its ids.
  const refusal = await refusalOfTasks(call);
  const overdue = items.filter(({ item }) => checkNotPast(call, item).length > 0);
  if (refusal || orders.length > 1 || overdue.length > 0) {
    const known = await readRows(
      services,
      market.name,
      tasks.map(({ id, owner }) => taskKey(id, owner)),
    );
    checkSameAs(known, items);
    // A repeat is welcome however late it comes.
    const ids = new Set(known.map(({ posted }) => posted?.id));
    throwIfAny(
      'invalid-request',
      overdue.flatMap(({ item, path }) => (ids.has(item.id) ? [] : within(path, checkNotPast(call, item)))),
    );
    if (refusal && known.length < orders.length) throw overCapacity(call, refusal);
  }
  const claim = ({ posted, postedDetails }: Order): Promise<Row<TaskEntry>> =>
    claimTask(services, market.name, posted!, postedDetails);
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

function toOrder(call: Call, { details, ownOnly, exclude, assignTo, ...task }: NewTask): Order {
  const { seat, at } = call;
  const posted = {
    ...task,
    time: at,
    opensAt: opensAtFor(call, task),
    owner: ownerFor(seat),
    ownOnly: ownOnly || undefined,
    exclude: exclude?.length ? exclude : undefined,
    assignTo: assignTo === undefined ? undefined : { partnerId: seat.id, workerId: assignTo },
  };
  return { posted, postedDetails: details };
}

async function handOver(call: Call, tasks: readonly PostedTask[]): Promise<void> {
  const { services, market, at } = call;
  const { later = [], soon = [] } = Object.groupBy(tasks, (task) => (belongsOnShelf(task, at) ? 'later' : 'soon'));
  await pMap(later, (task) => shelve(services, market.name, task), { concurrency: PARALLEL_CALLS });
  if (soon.length > 0) await enqueue(call, { type: 'tasks', tasks: soon });
  const fresh = soon.filter(({ time, opensAt = time }) => time === at && opensAt === at).length;
  if (fresh > 0) await countTowardsDepth(services, market, fresh);
}

const COMPARED = [
  'lat',
  'lon',
  'reward',
  'duration',
  'dropoff',
  'skills',
  'pickupAt',
  'details',
  'ownOnly',
  'exclude',
  'assignTo',
] as const;

/** As JSON would store it, which has no -0, and in no order where that means nothing. */
function comparable({ posted, postedDetails }: Order, field: (typeof COMPARED)[number]): unknown {
  const value = field === 'details' ? postedDetails : posted![field];
  return Array.isArray(value)
    ? value.map((one) => JSON.stringify(one)).sort()
    : JSON.parse(JSON.stringify(value ?? null));
}

/** Refuses the items if they give one of these tasks' ids to anything else than was first posted under it. */
function checkSameAs(known: readonly Order[], items: Items): void {
  const byId = new Map(known.map((order) => [order.posted?.id, order]));
  const conflicts = items.flatMap(({ item, order, path }) => {
    const first = byId.get(item.id);
    const field =
      first !== order &&
      first &&
      COMPARED.find((key) => !isDeepStrictEqual(comparable(first, key), comparable(order, key)));
    const message = `${JSON.stringify(item.id)} is already the id of a task with another ${field}`;
    return field ? { path: [...path, 'id'], message } : [];
  });
  throwIfAny('id-conflict', conflicts);
}
