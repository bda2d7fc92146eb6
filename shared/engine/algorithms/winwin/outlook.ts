import type { Terms } from '../../matching/best-pairs.ts';
import type { Batch, Presence } from '../../model.ts';
import type { Settings } from '../../settings.ts';
import { secondsToNextClose } from './holds.ts';
import type { PastBatch } from './recent-batches.ts';
import { RECENT_BATCHES } from './recent-batches.ts';
import { worthOfTask, worthOfWorker } from './worth.ts';

/** Each second of a requester's wait is charged at this share of a typical pair's utility. */
const WAIT_COST_PER_SECOND = 0.002;

/** Each worth is found as if no one else were waiting for the same newcomers, so only this share of it is counted on. */
const TRUSTED_SHARE = 0.7;

/** Fewer batches than this are too little to turn down the best pair on. */
const LEAST_SAMPLES_FOR_RESERVES = 4;

/** Whether each task and each worker of the batch may wait for the next. */
export interface MayWait {
  readonly tasks: readonly boolean[];
  readonly workers: readonly boolean[];
}

/** What waiting is likely to bring. Each recent batch stands for one way in which the next might turn out. */
export class Outlook {
  /** What each task and worker can expect if it is left unmatched: the cost of using it now. */
  readonly taskReserves: readonly number[];
  readonly workerReserves: readonly number[];

  /** The samples, and the recent closes at which there was nothing to match. */
  readonly #outcomes: number;
  readonly #waitCost: number;
  /** One worth for each sample, or undefined for those who may not wait. */
  readonly #taskWorth: (number[] | undefined)[];
  readonly #workerWorth: (number[] | undefined)[];

  constructor(
    recent: readonly PastBatch[],
    batch: Batch,
    terms: readonly Terms[],
    mayWait: MayWait,
    settings: Settings,
  ) {
    const closesSince = ({ time }: PastBatch): number => Math.round((batch.now - time) / settings.batchSeconds);
    const samples = recent.filter((past) => closesSince(past) <= RECENT_BATCHES);
    this.#outcomes = recent[0] ? Math.max(samples.length, Math.min(RECENT_BATCHES, closesSince(recent[0]))) : 0;
    const typicalUtility = mean(recent.map(({ pairUtility }) => pairUtility).filter((utility) => utility > 0));
    this.#waitCost = WAIT_COST_PER_SECOND * typicalUtility * secondsToNextClose(batch, settings);
    this.#taskWorth = batch.tasks.map((task, t) => (mayWait.tasks[t] ? worthOfTask(task, samples) : undefined));
    this.#workerWorth = batch.workers.map((worker, w) =>
      mayWait.workers[w] ? worthOfWorker(worker, terms[w]!, samples) : undefined,
    );

    const trust = samples.length >= LEAST_SAMPLES_FOR_RESERVES ? TRUSTED_SHARE / this.#outcomes : 0;
    // Only the newly arrived have a reserve, so nobody is passed over batch after batch for being easy to serve later.
    const reserve = ({ time }: Presence, worth: readonly number[] | undefined): number =>
      worth && batch.now - time <= settings.maxHold ? trust * sum(worth) : 0;
    this.taskReserves = batch.tasks.map((task, t) => reserve(task, this.#taskWorth[t]));
    this.workerReserves = batch.workers.map((worker, w) => reserve(worker, this.#workerWorth[w]));
  }

  /**
   * The expected gain from holding task `t` with worker `w`, less the cost of the wait, or 0 if it is better not to.
   * A held pair splits up if its two sides turn out to be worth more apart, and otherwise loses nothing.
   */
  gainFromHolding(t: number, w: number, utility: number): number {
    const taskWorth = this.#taskWorth[t];
    const workerWorth = this.#workerWorth[w];
    if (!taskWorth || !workerWorth) return 0;
    // A market's first batch has nothing to go by, and leans to holding.
    if (this.#outcomes === 0) return Number.MIN_VALUE;
    let gains = 0;
    for (let sample = 0; sample < taskWorth.length; sample++) {
      const gain = taskWorth[sample]! + workerWorth[sample]! - utility;
      if (gain > 0) gains += gain;
    }
    return Math.max(0, gains / this.#outcomes - this.#waitCost);
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function mean(values: readonly number[]): number {
  return sum(values) / (values.length || 1);
}
