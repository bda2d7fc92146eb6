/** What an owner may say of a task, when it posts one and when it changes one, and how that is shown again. */
import { z } from 'zod';
import type { TaskEntry } from '../../market/entries.ts';
import { orderFields, ownerId, workerNameSchema } from '../../market/events.ts';
import { DAY, toOptionalTimestamp, toTimestamp } from '../../market/time.ts';
import { partnerId } from '../store/partner.ts';
import { checkAmount, SCALES_WITH_MARKET } from './amounts.ts';
import { details, duration, id, instant, position } from './fields.ts';
import { LIMITS } from './limits.ts';
import { checkDropoff } from './places.ts';
import type { Issue } from './problem.ts';
import type { Call } from './route.ts';

const degrees = z.number().min(-180).max(180);

export const orderRequest = {
  ...position,
  reward: z.number().min(LIMITS.minReward).describe(`What the rider pays. ${SCALES_WITH_MARKET}`),
  duration: duration.describe(
    'Seconds for which the task can wait for a worker, from `pickupAt` if it has one. ' +
      'The time for which a worker holds the task does not count.',
  ),
  dropoff: z.strictObject({ lat: degrees, lon: degrees }).describe("It may lie outside the market's area."),
  pickupAt: instant.describe(`For a pick-up at a set time, up to ${LIMITS.daysAhead} days ahead.`),
  details: details.describe('For the worker: a name, a phone number, a parcel. It is passed on, and never read.'),
  ownOnly: z.boolean().describe('Only one of your own workers may have the task.'),
  exclude: z
    .array(z.strictObject({ partnerId, workerId: id }))
    .max(LIMITS.excluded)
    .describe('Workers who must not have the task.'),
  assignTo: id.describe('The id of one of your own workers, who alone may have the task.'),
};

type Order = { [Field in keyof typeof orderRequest]?: z.output<(typeof orderRequest)[Field]> | null };

/** What the schemas cannot check, but for the pick-up's place. */
export function checkOrder({ market, seat, at }: Call, order: Order): Issue[] {
  const { reward, dropoff, pickupAt, exclude, assignTo } = order;
  const isTooFar = (pickupAt ?? at) > at + LIMITS.daysAhead * DAY + LIMITS.clockSeconds.ahead;
  const isExcluded = exclude?.some(({ partnerId, workerId }) => partnerId === seat.id && workerId === assignTo);
  return [
    ...checkAmount(market, 'reward', reward ?? 0),
    ...checkDropoff(market, dropoff ?? undefined),
    ...(isTooFar ? [{ path: ['pickupAt'], message: `may be at most ${LIMITS.daysAhead} days ahead` }] : []),
    ...(isExcluded ? [{ path: ['assignTo'], message: 'names a worker who is also in `exclude`' }] : []),
  ];
}

/** A pick-up at a time gone by is a mistake, often of time zone. */
export function checkNotPast({ at }: Call, { pickupAt }: Order): Issue[] {
  if ((pickupAt ?? at) >= at - LIMITS.clockSeconds.ahead) return [];
  return [{ path: ['pickupAt'], message: `is in the past; our clock reads ${toTimestamp(at)}` }];
}

/** When a task for a set time is first offered. */
export function opensAtFor({ market, at }: Call, { pickupAt }: Order): number | undefined {
  return typeof pickupAt === 'number' ? Math.max(at, pickupAt - market.pickupLead) : undefined;
}

export const orderSchema = z.object({
  id: z.string(),
  ownerId,
  lat: z.number(),
  lon: z.number(),
  reward: z.number(),
  ...orderFields,
  skills: z.array(z.string()).optional(),
  ownOnly: z.boolean().optional(),
  exclude: z.array(workerNameSchema).optional(),
  assignTo: z.string().optional(),
});

export const waitsUntil = z.iso.datetime().describe('When it expires if no worker has it.');

export function showOrder(task: TaskEntry, ownerId: string | undefined): z.infer<typeof orderSchema> {
  const { id, lat, lon, reward, dropoff, pickupAt, skills, ownOnly, exclude, assignTo } = task;
  return {
    ...{ id, ownerId, lat, lon, reward, dropoff, ownOnly },
    pickupAt: toOptionalTimestamp(pickupAt),
    skills: skills && [...skills],
    exclude: exclude && [...exclude],
    assignTo: assignTo?.workerId,
  };
}
