import type { Batch } from './model.ts';
import { roomForDecline, secondsUntilFree, secondsUntilPickup } from './planning.ts';
import type { Settings } from './settings.ts';
import { detourIn, kmPerSecondIn } from './travel.ts';

/** Of what a kilometre to the pick-up costs, this share is the worker's time. The rest is the rider's wait. */
const WORKER_SHARE = 0.33;
/** A rider's wait for a worker to finish counts this many times as much as a wait of the same length for its way. */
const FINISHING = 1;
/** A trip may take this many times as long as it is thought to have left. */
const OVERRUN = 1.3;
/** A task whose worker need not leave for this long counts half, since others will have come free by then. */
const HALF_URGENT_SECONDS = 600;

/**
 * The times of a batch that plans ahead, as an algorithm that weighs distance needs them. A time is given in
 * kilometres: the way that a worker would cover in it. Tasks and workers go by their indexes.
 */
export class Timetable {
  /** No `costKm` is more than this above its pair's way. */
  readonly longestWaitKm: number;
  /** For each task, the time until a worker should be there, and the longest that it can wait for one to finish. */
  readonly #earlyKm: Float64Array;
  readonly #patienceKm: Float64Array;
  readonly #busyKm: Float64Array;
  readonly #kmPerSecond: number;

  constructor(batch: Batch, settings: Settings) {
    const { now, tasks, workers } = batch;
    const perSecond = kmPerSecondIn(batch, settings) * detourIn(batch);
    const room = roomForDecline(batch, settings);
    this.#kmPerSecond = perSecond;
    this.#earlyKm = new Float64Array(tasks.length);
    this.#patienceKm = new Float64Array(tasks.length);
    tasks.forEach((task, t) => {
      this.#earlyKm[t] = perSecond * Math.max(0, secondsUntilPickup(task, now) - room);
      this.#patienceKm[t] = (perSecond * (task.deadline - now)) / OVERRUN;
    });
    this.#busyKm = new Float64Array(workers.length);
    let longest = 0;
    for (let w = 0; w < workers.length; w++) {
      // A worker can be booked only at the first close after it has finished.
      const closes = Math.ceil(secondsUntilFree(workers[w]!, now) / settings.batchSeconds);
      this.#busyKm[w] = perSecond * closes * settings.batchSeconds;
      longest = Math.max(longest, this.#busyKm[w]!);
    }
    this.longestWaitKm = FINISHING * longest;
  }

  /**
   * What a pair costs in time, which for a free worker and a present task is just its way. It is Infinity if the task
   * might be gone before the worker has finished.
   */
  costKm(t: number, w: number, km: number): number {
    const busyKm = this.#busyKm[w]!;
    if (busyKm > this.#patienceKm[t]!) return Infinity;
    const lateKm = Math.max(0, FINISHING * busyKm + km - this.#earlyKm[t]!);
    return WORKER_SHARE * km + (1 - WORKER_SHARE) * lateKm;
  }

  /** No worker who is further from the task than this costs less than `costKm`. */
  reachKm(t: number, costKm: number): number {
    return Math.min(costKm / WORKER_SHARE, costKm + (1 - WORKER_SHARE) * this.#earlyKm[t]!);
  }

  /** It is 1 for a task that is wanted now, and falls toward 0 as a task lies further ahead. */
  urgency(t: number): number {
    return 1 / (1 + (this.#earlyKm[t]! / this.#kmPerSecond / HALF_URGENT_SECONDS) ** 2);
  }
}
