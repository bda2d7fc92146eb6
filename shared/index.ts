/** `crossdispatch`, the library. What is exported here is kept in every later release. */
import { z } from 'zod';
import type { AlgorithmName } from './engine/algorithms/index.ts';
import { dispatch as decide } from './engine/dispatch.ts';
import type { Area, Assignment, Presence, Task, Worker } from './engine/model.ts';
import { pricesFitReward, settingFields } from './engine/settings.ts';
import { InputError } from './input-error.ts';
import { marketFields, marketSchema } from './market/config.ts';

export type { AlgorithmName, Area, Assignment, Task, Worker };

export interface Batch {
  /** Epoch seconds. Tasks and workers who are not present then take no part. */
  readonly now: number;
  /** What the shortage grid divides. */
  readonly area: Area;
  readonly tasks: readonly Task[];
  readonly workers: readonly Worker[];
}

/** What the algorithms carry from one batch to the next. It survives JSON, and what is in it is their own business. */
export type Memory = Readonly<Record<string, unknown>>;

export interface Decision {
  readonly assignments: readonly Assignment[];
  /** Tasks pushed out of a full pool by the `overflow` setting. */
  readonly dropped: readonly Task[];
  readonly memory: Memory;
}

const { algorithm, maxReward, tickMargin } = marketFields;
const settingsSchema = z.strictObject({ algorithm, maxReward, tickMargin, ...settingFields }).check(pricesFitReward);

export type Settings = z.input<typeof settingsSchema>;

const position = { lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) };
const presence = {
  id: z.string(),
  ...position,
  skills: z.array(z.string()).optional(),
  time: z.number(),
  deadline: z.number(),
};
const task = z.object({
  ...presence,
  kind: z.literal('task'),
  reward: z.number().positive(),
  dropoff: z.object(position).optional(),
});
const worker = z.object({
  ...presence,
  kind: z.enum(['inner', 'outer']),
  radius: z.number().min(0),
  reputation: z.number().min(0).max(1),
  unitCost: z.number().min(0),
  minPayment: z.number().min(0).optional(),
});
const idsAreDistinct = z.superRefine<readonly { id: string }[]>((items, context) => {
  const seen = new Set<string>();
  const index = items.findIndex(({ id }) => seen.size === seen.add(id).size);
  if (index >= 0) context.addIssue({ code: 'custom', path: [index, 'id'], message: 'an earlier one has this id' });
});
const argumentsSchema = z.object({
  batch: z.object({
    now: z.number(),
    area: marketSchema.shape.area,
    tasks: z.array(task).check(idsAreDistinct),
    workers: z.array(worker).check(idsAreDistinct),
  }),
  settings: settingsSchema,
  memory: z.looseObject({}),
});

/**
 * Matches and prices one batch. The same arguments always give the same decision. Pass each decision's `memory` to
 * the next call. Throws an error named `InputError`, which names the field, if an argument is not valid.
 */
export function dispatch(batch: Batch, settings: Settings = {}, memory: Memory = {}): Decision {
  const checked = argumentsSchema.safeParse({ batch, settings, memory });
  if (!checked.success) {
    const { path, message } = checked.error.issues[0]!;
    throw new InputError(`${z.core.toDotPath(path)}: ${message}`);
  }
  const filled = checked.data.settings;
  const { now, area } = batch;
  const isPresent = ({ time, deadline }: Presence): boolean => time <= now && now <= deadline;
  const pool = {
    now,
    area,
    tasks: batch.tasks.filter(isPresent).sort((a, b) => a.time - b.time),
    workers: batch.workers.filter(isPresent),
    nextClose: now + filled.batchSeconds + filled.tickMargin,
    maxReward: filled.maxReward,
  };
  const decision = decide(filled.algorithm, pool, filled, memory);
  return { assignments: decision.assignments, dropped: decision.dropped, memory: { ...decision.memory } };
}
