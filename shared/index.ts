/** `crossdispatch`, the library. What is exported here is kept in every later release. */
import type { z } from 'zod';
import type { AlgorithmName } from './engine/algorithms/index.ts';
import { dispatch as decide } from './engine/dispatch.ts';
import type * as engine from './engine/model.ts';
import type { Area } from './engine/model.ts';
import { checkedArguments, type librarySettings } from './library-arguments.ts';

export type { AlgorithmName, Area };

// A field that is read only under a setting has the type `unknown`, so that a caller's type may use its name freely.
interface OfFirm {
  /** With `exchange`, a string: the firm that it belongs to. */
  readonly platform?: unknown;
  /** With `exchange`, a boolean: whether it is kept from being matched across firms. */
  readonly ownOnly?: unknown;
}

export interface Task extends Omit<engine.Task, keyof OfFirm | 'pickupAt'>, OfFirm {
  /** With `planAhead`, the epoch seconds at which a worker should be there. */
  readonly pickupAt?: unknown;
}

export interface Worker extends Omit<engine.Worker, keyof OfFirm | 'freeAt' | 'shiftEnds'>, OfFirm {
  /** With `planAhead`, the epoch seconds until which it is busy. Afterwards it is at its `lat` and `lon`. */
  readonly freeAt?: unknown;
  /** With `planAhead`, the epoch seconds after which it picks nothing up. */
  readonly shiftEnds?: unknown;
}

type AnyTask = Omit<Task, 'dropoff' | 'skills'>;
type AnyWorker = Omit<Worker, 'skills' | 'minPayment'>;

export interface Batch<T extends AnyTask = Task, W extends AnyWorker = Worker> {
  /** Epoch seconds. Tasks and workers who are not present then take no part. */
  readonly now: number;
  /** What the shortage grid divides. */
  readonly area: Area;
  readonly tasks: readonly T[];
  readonly workers: readonly W[];
}

export interface Assignment<T extends AnyTask = Task, W extends AnyWorker = Worker>
  extends Omit<engine.Assignment, 'task' | 'worker'> {
  readonly task: T;
  readonly worker: W;
}

/** What the algorithms carry from one batch to the next. It survives JSON, and what is in it is their own business. */
export type Memory = Readonly<Record<string, unknown>>;

export interface Decision<T extends AnyTask = Task, W extends AnyWorker = Worker> {
  readonly assignments: readonly Assignment<T, W>[];
  /** Tasks pushed out of a full pool by the `overflow` setting. */
  readonly dropped: readonly T[];
  readonly memory: Memory;
}

export type Settings = z.input<typeof librarySettings>;

/**
 * Matches and prices one batch. The same arguments always give the same decision. Pass each decision's `memory` to
 * the next call. Throws an error named `InputError`, which names the field, if an argument is not valid.
 */
export function dispatch<T extends AnyTask = Task, W extends AnyWorker = Worker>(
  batch: Batch<T, W>,
  settings: Settings = {},
  memory: Memory = {},
): Decision<T, W> {
  const { batch: copy, settings: filled } = checkedArguments(batch, settings, memory);
  const { now, area } = copy;
  const pool: engine.Batch = {
    now,
    area,
    tasks: copy.tasks.filter(({ time, deadline }) => time <= now && now <= deadline).sort((a, b) => a.time - b.time),
    // A busy worker's `time` may be the one at which it will come free.
    workers: copy.workers.filter(
      ({ time, deadline, freeAt = now }) => time <= Math.max(now, freeAt) && now <= deadline,
    ),
    nextClose: now + filled.batchSeconds + filled.tickMargin,
    maxReward: filled.maxReward,
    answerSeconds: filled.acceptTimeout,
  };
  const decision = decide(filled.algorithm, pool, filled, memory);

  const ownTask = new Map(copy.tasks.map((task, t) => [task, batch.tasks[t]!]));
  const ownWorker = new Map(copy.workers.map((worker, w) => [worker, batch.workers[w]!]));
  return {
    assignments: decision.assignments.map((pair) => ({
      ...pair,
      task: ownTask.get(pair.task)!,
      worker: ownWorker.get(pair.worker)!,
    })),
    dropped: decision.dropped.map((task) => ownTask.get(task)!),
    memory: { ...decision.memory },
  };
}
