/** Checks the library's arguments, and copies from the caller's objects just the fields that the engine may read. */
import { z } from 'zod';
import type { Area, Task, Worker } from './engine/model.ts';
import { algorithmFitsExchange, pricesFitReward, settingFields } from './engine/settings.ts';
import { InputError } from './input-error.ts';
import { marketFields, marketSchema } from './market/config.ts';

const { algorithm, maxReward, tickMargin, acceptTimeout } = marketFields;

export const librarySettings = z
  .strictObject({ algorithm, maxReward, tickMargin, acceptTimeout, ...settingFields })
  .check(pricesFitReward, algorithmFitsExchange);

export interface Arguments {
  readonly batch: {
    readonly now: number;
    readonly area: Area;
    readonly tasks: readonly Task[];
    readonly workers: readonly Worker[];
  };
  readonly settings: z.output<typeof librarySettings>;
}

/** Callers may have a field of their own under one of our names. A value of another shape is theirs, and is ignored. */
function ifShaped<Schema extends z.ZodType>(isOurs: (value: unknown) => boolean, schema: Schema) {
  return z.preprocess((value) => (isOurs(value) ? value : undefined), schema.optional()).optional();
}

const isNumber = (value: unknown): boolean => typeof value === 'number';
const isPosition = (value: unknown): boolean => isNumber(Object(value).lat) && isNumber(Object(value).lon);
const isListOfText = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

const position = { lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) };
const presence = {
  id: z.string(),
  ...position,
  time: z.number(),
  deadline: z.number(),
  skills: ifShaped(isListOfText, z.array(z.string())),
};
const taskFields = {
  ...presence,
  kind: z.literal('task'),
  reward: z.number().positive(),
  dropoff: ifShaped(isPosition, z.object(position)),
};
const workerFields = {
  ...presence,
  kind: z.enum(['inner', 'outer']),
  radius: z.number().min(0),
  reputation: z.number().min(0).max(1),
  unitCost: z.number().min(0),
  minPayment: ifShaped(isNumber, z.number().min(0)),
};

/** A database gives null for what is absent. */
const absentOr = <Schema extends z.ZodType>(schema: Schema) => ifShaped((value) => value !== null, schema);
const firmFields = { platform: absentOr(z.string()), ownOnly: absentOr(z.boolean()) };
const epochSeconds = absentOr(z.number().max(1e11, 'must be in seconds since the epoch, not milliseconds'));

function batchSchema(exchange: boolean, planAhead: boolean): z.ZodType<Arguments['batch']> {
  const firm = exchange ? firmFields : {};
  const [taskTimes, workerTimes] = planAhead
    ? [{ pickupAt: epochSeconds }, { freeAt: epochSeconds, shiftEnds: epochSeconds }]
    : [{}, {}];
  return z.object({
    now: z.number(),
    area: marketSchema.shape.area,
    tasks: z.array(z.object({ ...taskFields, ...firm, ...(taskTimes as object) })),
    workers: z.array(z.object({ ...workerFields, ...firm, ...(workerTimes as object) })),
  });
}

const batchSchemas = [false, true].map((exchange) =>
  [false, true].map((planAhead) => batchSchema(exchange, planAhead)),
);

/** The copies are in the caller's order. In an exchange, a copy's id is distinct among all firms. */
export function checkedArguments(givenBatch: unknown, givenSettings: unknown, memory: unknown): Arguments {
  const settings = checked('settings', librarySettings, givenSettings);
  const batch = checked('batch', batchSchemas[Number(settings.exchange)]![Number(settings.planAhead)]!, givenBatch);
  checked('memory', z.looseObject({}), memory);
  const isAnyFirmNamed = [batch.tasks, batch.workers].some((side) =>
    side.some(({ platform }) => platform !== undefined),
  );

  function withDistinctIds<Item extends Task | Worker>(side: string, items: readonly Item[]): Item[] {
    const seen = new Set<string>();
    return items.map((item, index) => {
      const { kind, platform } = item;
      // Left without a firm among named ones, it would be taken for borrowed, and money would move by mistake.
      if (isAnyFirmNamed && platform === undefined && kind !== 'outer') {
        throw new InputError(`batch.${side}[${index}].platform: an exchange needs to know which firm this belongs to`);
      }
      const id = settings.exchange ? JSON.stringify([platform, item.id]) : item.id;
      if (seen.has(id)) throw new InputError(`batch.${side}[${index}].id: an earlier one has this id`);
      seen.add(id);
      return Object.assign(item, { id });
    });
  }
  const [tasks, workers] = [withDistinctIds('tasks', batch.tasks), withDistinctIds('workers', batch.workers)];
  return { batch: { ...batch, tasks, workers }, settings };
}

function checked<Output>(name: string, schema: z.ZodType<Output>, value: unknown): Output {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  throw new InputError(`${z.core.toDotPath([name, ...path])}: ${message}`);
}
