import { z } from 'zod';
import { taskKey } from '../../../market/entries.ts';
import { type Changes, versionOf } from '../../../market/messages.ts';
import { editDetails } from '../../store/rows.ts';
import { requireVersion } from '../../store/upgrade.ts';
import { enqueue } from '../enqueue.ts';
import { queued } from '../fields.ts';
import { checkNotPast, checkOrder, opensAtFor, orderRequest } from '../orders.ts';
import { checkInside } from '../places.ts';
import { type Issue, throwIfAny } from '../problem.ts';
import { checkRate } from '../rates.ts';
import { type Call, MARKET, type Route, route } from '../route.ts';
import { findTaskToChange, knownIfOver } from './tasks.ts';

const { dropoff, pickupAt, details, assignTo, exclude } = orderRequest;

const taskChanges = z
  .strictObject({
    ...orderRequest,
    dropoff: dropoff.nullable(),
    pickupAt: pickupAt.nullable(),
    details: details.nullable(),
    exclude: exclude.nullable(),
    assignTo: assignTo.nullable(),
  })
  .partial()
  .meta({ id: 'TaskChanges' });

type Edit = z.output<typeof taskChanges>;

export const editTaskRoutes: Route[] = [
  route({
    name: 'updateTask',
    summary: 'Change a task',
    description:
      'Each field that you send replaces its old value whole, and a null takes the field away. ' +
      'The next batch makes the change, and `task.updated` tells what came of it. ' +
      'Once the rider is on board, only `reward`, `dropoff` and `details` can change.',
    method: 'PATCH',
    path: `${MARKET}/tasks/{id}`,
    lambda: 'ingest',
    access: 'owner',
    body: taskChanges,
    status: 202,
    answer: queued,
    handle: editTask,
  }),
];

async function editTask(call: Call<Edit>): Promise<z.infer<typeof queued>> {
  const { services, market, seat, id, body, at } = call;
  throwIfAny('invalid-request', [...checkOrder(call, body), ...checkNotPast(call, body), ...checkEdit(call)]);
  await checkRate(call, 'items', 1);
  const { posted, entry } = await findTaskToChange(call);
  const content = { type: 'edit', task: posted, changes: changesIn(call), by: seat.id } as const;
  await requireVersion(services, versionOf(content));
  const known = knownIfOver(entry);
  // First, so that whoever hears of the change can read them.
  if (body.details !== undefined && !known.known)
    await editDetails(services, market.name, taskKey(id, posted.owner), body.details, at);
  await enqueue(call, content);
  return { queued: 1, ...known };
}

function checkEdit({ market, body }: Call<Edit>): Issue[] {
  const { lat, lon } = body;
  if (Object.keys(body).length === 0) return [{ path: [], message: 'give at least one field to change' }];
  if (lat !== undefined && lon !== undefined) return checkInside(market, { lat, lon });
  if (lat === undefined && lon === undefined) return [];
  return [
    { path: [lat === undefined ? 'lat' : 'lon'], message: 'is missing; to move a pick-up, send both lat and lon' },
  ];
}

function changesIn(call: Call<Edit>): Changes {
  const { lat, lon, details, exclude, assignTo, ...plain } = call.body;
  return {
    ...plain,
    pickup: lat === undefined ? undefined : { lat, lon: lon! },
    opensAt: opensAtFor(call, plain),
    details: details !== undefined || undefined,
    exclude: exclude === null ? [] : exclude,
    assignTo: typeof assignTo === 'string' ? { partnerId: call.seat.id, workerId: assignTo } : assignTo,
  };
}
