import type { Batch, Task } from './model.ts';
import { roomForDecline, secondsUntilFree, secondsUntilPickup } from './planning.ts';
import type { Settings } from './settings.ts';
import { detourIn, kmPerSecondIn } from './travel.ts';

/** Of what a kilometre to the pick-up costs, this share is the worker's time. The rest is the rider's wait. */
const WORKER_SHARE = 0.3;
/**
 * A worker who has yet to finish may be late, or be wanted by a rider who has yet to ask. So the wait for it counts
 * this many times more, if the task can wait no longer than `SHORT_PATIENCE_SECONDS`. It counts for less in proportion
 * if the task can wait longer, as a meal can.
 */
const DOUBT = 2.5;
const DOUBT_IF_PROMISED = 10;
const SHORT_PATIENCE_SECONDS = 180;
/** A trip may take this many times as long as it is thought to have left. */
const OVERRUN = 1.5;
/** A task that lies this far ahead counts half, since other workers will have come free by then. */
const HALF_URGENT_SECONDS = 330;

/** A task's times, in kilometres. */
interface Slot {
  /** Until a worker should be there. */
  readonly earlyKm: number;
  /** The longest that it can safely wait for a worker to finish. */
  readonly patienceKm: number;
  readonly doubt: number;
  readonly urgency: number;
}

/**
 * The times of a batch that plans ahead, as an algorithm that weighs distance needs them. A time is given in
 * kilometres: the way that a worker would cover in it. Tasks and workers go by their indexes.
 */
export class Timetable {
  /** No `costKm` is more than this above its pair's way. */
  readonly longestWaitKm: number;
  readonly #slots: readonly Slot[];
  readonly #busyKm: Float64Array;

  constructor(batch: Batch, settings: Settings) {
    const { now, tasks, workers } = batch;
    const { batchSeconds } = settings;
    const kmPerSecond = kmPerSecondIn(batch, settings) * detourIn(batch);
    const room = roomForDecline(batch, settings);
    this.#slots = tasks.map((task) => slotOf(task, now, room, kmPerSecond));
    this.#busyKm = new Float64Array(workers.length);
    let longestKm = 0;
    for (let w = 0; w < workers.length; w++) {
      // A worker can be booked only at the first close after it has finished.
      this.#busyKm[w] = kmPerSecond * batchSeconds * Math.ceil(secondsUntilFree(workers[w]!, now) / batchSeconds);
      longestKm = Math.max(longestKm, this.#busyKm[w]!);
    }
    this.longestWaitKm = (1 + DOUBT_IF_PROMISED) * longestKm;
  }

  /**
   * What a pair costs in time, which for a free worker and a present task is just its way. It is Infinity if the task
   * might be gone before the worker has finished.
   */
  costKm(t: number, w: number, km: number): number {
    const { earlyKm, patienceKm, doubt } = this.#slots[t]!;
    const busyKm = this.#busyKm[w]!;
    if (busyKm > patienceKm) return Infinity;
    const lateKm = Math.max(0, busyKm + km - earlyKm);
    return WORKER_SHARE * km + (1 - WORKER_SHARE) * lateKm + doubt * Math.min(busyKm, lateKm);
  }

  readonly isBusy = (w: number): boolean => this.#busyKm[w]! > 0;

  /** No worker who is further from the task than this costs less than `costKm`. */
  reachKm(t: number, costKm: number): number {
    return Math.min(costKm / WORKER_SHARE, costKm + (1 - WORKER_SHARE) * this.#slots[t]!.earlyKm);
  }

  /** It is 1 for a task that is wanted now, and falls toward 0 as a task lies further ahead. */
  urgency(t: number): number {
    return this.#slots[t]!.urgency;
  }
}

function slotOf(task: Task, now: number, room: number, kmPerSecond: number): Slot {
  const { time, pickupAt, deadline } = task;
  const earlySeconds = Math.max(0, secondsUntilPickup(task, now) - room);
  const impatience = SHORT_PATIENCE_SECONDS / Math.max(SHORT_PATIENCE_SECONDS, deadline - (pickupAt ?? time));
  return {
    earlyKm: kmPerSecond * earlySeconds,
    patienceKm: (kmPerSecond * (deadline - now)) / OVERRUN,
    doubt: impatience * (pickupAt === undefined ? DOUBT : DOUBT_IF_PROMISED),
    urgency: 1 / (1 + (earlySeconds / HALF_URGENT_SECONDS) ** 2),
  };
}
