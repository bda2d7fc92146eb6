import { z } from 'zod';
import { keyOf, type TaskEntry, taskKey } from '../../../market/entries.ts';
import { orderFields } from '../../../market/events.ts';
import { entryFor } from '../../../market/tasks.ts';
import { DAY, toOptionalTimestamp, toTimestamp } from '../../../market/time.ts';
import { type Latest, readLatest } from '../../batches/latest.ts';
import { readRows } from '../../store/rows.ts';
import { placeAt, readShelf } from '../../store/shelf.ts';
import { nextPage } from '../fields.ts';
import { LIMITS } from '../limits.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';

const openStatus = z.enum(['waiting', 'assigned']);

/** A listing goes through the tasks that the market holds, by id, and then through those on the shelf. */
export interface Place {
  readonly among: 'held' | 'shelved';
  readonly after: string;
}

const toCursor = ({ among, after }: Place): string => Buffer.from(`${among}:${after}`).toString('base64url');

const cursor = z.string().transform((text, context): Place => {
  const [, among, after] = /^(held|shelved):(.{0,160})$/s.exec(Buffer.from(text, 'base64url').toString()) ?? [];
  const place = { among, after } as Place;
  if (among && toCursor(place) === text) return place;
  context.addIssue('not a cursor that this list gave you');
  return z.NEVER;
});

const querySchema = z.strictObject({
  status: z
    .enum([...openStatus.options, 'open'])
    .default('open')
    .describe('`open` is both.'),
  cursor: cursor.optional().describe('From the last page.'),
  limit: z.coerce.number().int().min(1).max(LIMITS.tasksPerPage).default(100),
});

const openTask = z
  .object({
    id: z.string(),
    status: openStatus,
    lat: z.number(),
    lon: z.number(),
    reward: z.number(),
    ...orderFields,
    skills: z.array(z.string()).optional(),
    waitsUntil: z.iso.datetime().describe('When it expires if no worker has it.'),
    assignmentId: z.string().optional(),
  })
  .meta({ id: 'OpenTask' });

type ListCall = Call<unknown, z.output<typeof querySchema>>;
type Page = { tasks: TaskEntry[]; next?: Place };

export const openTaskRoutes: Route[] = [
  route({
    name: 'listTasks',
    summary: 'List the open tasks',
    description: 'They are as the latest batch left them, followed by those that are booked for later.',
    method: 'GET',
    path: `${MARKET}/tasks`,
    lambda: 'query',
    access: 'inner',
    query: querySchema,
    status: 200,
    answer: z.object({ tasks: z.array(openTask), ...nextPage }).meta({ id: 'TaskPage' }),
    handle: async (call) => {
      const { tasks, next } = await readPage(call);
      return { tasks: tasks.map(show), hasMore: next !== undefined, cursor: next && toCursor(next) };
    },
  }),
];

async function readPage(call: ListCall): Promise<Page> {
  const { status, limit, cursor = { among: 'held', after: '' } } = call.query;
  const latest = await readLatest(call.services, call.market.name);
  if (cursor.among === 'shelved') return readShelved(call, latest, cursor.after, limit);

  const statuses: string[] = status === 'open' ? openStatus.options : [status];
  const held = [...latest.entries.values()]
    .filter((entry): entry is TaskEntry => entry.kind === 'task' && statuses.includes(entry.status))
    .filter(({ id }) => id > cursor.after)
    .sort((a, b) => (a.id < b.id ? -1 : 1));
  if (held.length > limit) return { tasks: held.slice(0, limit), next: { among: 'held', after: held[limit - 1]!.id } };
  if (status === 'assigned') return { tasks: held };
  const { tasks, next } = await readShelved(call, latest, placeAt(call.at), limit - held.length);
  return { tasks: [...held, ...tasks], next };
}

/** The shelf keeps a task that has been cancelled or has reached the market. Its row and the state tell which those are. */
async function readShelved({ services, market, at }: Call, latest: Latest, after: string, room: number): Promise<Page> {
  const before = at + (LIMITS.daysAhead + 1) * DAY;
  const found = await readShelf(services, market.name, { after, before, most: room + 1 });
  const shelved = found.slice(0, room);
  const rows = await readRows(services, market.name, [...new Set(shelved.map(({ task }) => taskKey(task.id)))]);
  const tasks = rows.flatMap(({ posted, entry }) => (posted && !entry ? entryFor(posted) : []));
  return {
    tasks: tasks.filter((task) => !latest.entries.has(keyOf(task))),
    next: found.length > room ? { among: 'shelved', after: shelved.at(-1)?.place ?? after } : undefined,
  };
}

function show(task: TaskEntry): z.infer<typeof openTask> {
  const { id, status, lat, lon, reward, dropoff, pickupAt, skills, deadline, assignmentId } = task;
  const order = { lat, lon, reward, dropoff, pickupAt: toOptionalTimestamp(pickupAt), skills: skills && [...skills] };
  return { id, status: openStatus.parse(status), ...order, waitsUntil: toTimestamp(deadline), assignmentId };
}
