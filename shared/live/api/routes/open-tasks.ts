import { z } from 'zod';
import { keyOf, scopedId, type TaskEntry, taskKey } from '../../../market/entries.ts';
import { isHost, type Owned, owns } from '../../../market/firms.ts';
import { entryFor } from '../../../market/tasks.ts';
import { DAY, toTimestamp } from '../../../market/time.ts';
import { type Latest, readLatest } from '../../batches/latest.ts';
import { readRows } from '../../store/rows.ts';
import { placeAt, readShelf } from '../../store/shelf.ts';
import { nextPage } from '../fields.ts';
import { LIMITS } from '../limits.ts';
import { orderSchema, showOrder, waitsUntil } from '../orders.ts';
import { ownerIdsFor } from '../owners.ts';
import { cursorOf, firstAfter, pageLimit, toCursor } from '../pages.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';

const openStatus = z.enum(['waiting', 'assigned']);

const querySchema = z.strictObject({
  status: z
    .enum([...openStatus.options, 'open'])
    .default('open')
    .describe('`open` is both.'),
  // A listing goes through the tasks that the market holds, by id, and then through those on the shelf.
  cursor: cursorOf(/^(held|shelved):(.{0,200})$/s)
    .optional()
    .describe('From the last page.'),
  limit: pageLimit,
});

const openTask = orderSchema
  .extend({ status: openStatus, waitsUntil, assignmentId: z.string().optional() })
  .meta({ id: 'OpenTask' });

type ListCall = Call<unknown, z.output<typeof querySchema>>;
type Page = { tasks: TaskEntry[]; next?: string };

export const openTaskRoutes: Route[] = [
  route({
    name: 'listTasks',
    summary: 'List the open tasks',
    description:
      'They are as the latest batch left them, followed by those that are booked for later. ' +
      "You get your own, and the host gets every firm's.",
    method: 'GET',
    path: `${MARKET}/tasks`,
    lambda: 'query',
    access: 'watcher',
    query: querySchema,
    status: 200,
    answer: z.object({ tasks: z.array(openTask), ...nextPage }).meta({ id: 'TaskPage' }),
    handle: async (call) => {
      const { tasks, next } = await readPage(call);
      const ownerIdOf = await ownerIdsFor(call, tasks);
      const shown = tasks.map((task) => ({
        ...showOrder(task, ownerIdOf(task)),
        status: openStatus.parse(task.status),
        waitsUntil: toTimestamp(task.deadline),
        assignmentId: task.assignmentId,
      }));
      return { tasks: shown, hasMore: next !== undefined, cursor: next && toCursor(next) };
    },
  }),
];

const isVisible = ({ seat }: Call, task: Owned): boolean => isHost(seat) || owns(seat, task);

async function readPage(call: ListCall): Promise<Page> {
  const { status, limit, cursor: [among, after = ''] = [] } = call.query;
  const latest = await readLatest(call.services, call.market.name);
  if (among === 'shelved') return readShelved(call, latest, after, limit);

  const statuses: string[] = status === 'open' ? openStatus.options : [status];
  const open = [...latest.entries.values()]
    .filter((entry) => entry.kind === 'task')
    .filter((task) => statuses.includes(task.status) && isVisible(call, task));
  const { items: held, last } = firstAfter(open, scopedId, after, limit);
  if (last !== undefined) return { tasks: held, next: `held:${last}` };
  if (status === 'assigned') return { tasks: held };
  const { tasks, next } = await readShelved(call, latest, placeAt(call.at), limit - held.length);
  return { tasks: [...held, ...tasks], next };
}

/** The shelf keeps a task that has been cancelled or has reached the market. Its row and the state tell which those are. */
async function readShelved(call: Call, latest: Latest, after: string, room: number): Promise<Page> {
  const { services, market, at } = call;
  const before = at + (LIMITS.daysAhead + 1) * DAY;
  const ownsTheShelf = !market.exchange && call.seat.isFirstOwner;
  const only = ownsTheShelf ? undefined : (task: Owned): boolean => isVisible(call, task);
  const found = await readShelf(services, market.name, { after, before, most: room + 1, only });
  const shelved = found.slice(0, room);
  const keys = new Set(shelved.map(({ task }) => taskKey(task.id, task.owner)));
  const rows = await readRows(services, market.name, [...keys]);
  const tasks = rows.flatMap(({ posted, entry }) => (posted && !entry ? entryFor(posted) : []));
  return {
    tasks: tasks.filter((task) => isVisible(call, task) && !latest.entries.has(keyOf(task))),
    next: found.length > room ? `shelved:${shelved.at(-1)?.place ?? after}` : undefined,
  };
}
