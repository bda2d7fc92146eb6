import { utilityTerms } from '../../matching/exact-pairs.ts';
import type { Batch, Worker } from '../../model.ts';
import { baseShare, bonusShare } from '../../pricing.ts';
import type { Settings } from '../../settings.ts';
import {
  DOUBT_PER_IDLE_KM,
  discountOver,
  LEAST_SHORTNESS,
  PARTNER_SHARE,
  SHORT_WORTH,
  USUAL_GAIN,
  USUAL_REPUTATION,
  UTILITY,
  WORTH_PER_REPUTATION,
} from './constants.ts';
import type { Knowledge } from './knowledge.ts';

/** A worker as `horizon` judges it. */
export interface Candidate {
  /** A task adds `reward * gain - costPerKm * distance` of utility. */
  readonly gain: number;
  readonly costPerKm: number;
  readonly payShare: number;
  /** The worker's worth over that of a usual one in the same place. */
  readonly scale: number;
  /** What a usual worker is worth if it stays for the next batch, and what this one is. */
  readonly usualStay: number;
  readonly stay: number;
}

/** A batch's workers. Most stand too far from any task to be asked about, so each is judged only when it is. */
export class Candidates {
  /** No worker has more. */
  readonly mostGain: number;
  readonly mostScale: number;
  readonly #judged: (Candidate | undefined)[];
  readonly #batch: Batch;
  readonly #settings: Settings;
  readonly #known: Knowledge;
  readonly #untilNext: number;
  /** From 0 to 1. With workers to spare, passing over the nearest for one who earns more only makes the rider wait. */
  readonly #shortness: number;

  constructor(batch: Batch, settings: Settings, known: Knowledge) {
    const { alpha, beta, omega, batchSeconds } = settings;
    this.#judged = new Array(batch.workers.length);
    this.#batch = batch;
    this.#settings = settings;
    this.#known = known;
    this.#untilNext = discountOver(Math.min(batch.nextClose - batch.now, batchSeconds) * known.kmPerSecond);
    this.#shortness = Math.max(LEAST_SHORTNESS, Math.min(1, Math.max(...known.meanWorth) / SHORT_WORTH));
    // Equation 10 gives an outer pair a mix, by its pay share, of `omega * reputation` and `1 - omega`.
    const mostOuter = Math.max(omega * (1 - beta) + (1 - omega) * beta, omega + (1 - 2 * omega) * (alpha + beta));
    this.mostGain = this.#gain(Math.max(omega, mostOuter + PARTNER_SHARE * alpha));
    this.mostScale = this.#scale(1);
  }

  at(w: number): Candidate {
    this.#judged[w] ??= this.#judge(this.#batch.workers[w]!);
    return this.#judged[w];
  }

  #judge(worker: Worker): Candidate {
    const { places, kmPerSecond, typical, renewals } = this.#known;
    const shortness = this.#shortness;
    const terms = utilityTerms(worker, this.#settings);
    const lending = worker.kind === 'outer' ? shortness * PARTNER_SHARE * this.#settings.alpha * worker.reputation : 0;
    const scale = this.#scale(worker.reputation);
    const usualStay = places.of(worker).value * this.#untilNext;
    const idleKm = Math.max(0, this.#batch.now - worker.time) * kmPerSecond;
    const lasts = worker.deadline >= this.#batch.nextClose ? 1 : renewals.share;
    return {
      gain: this.#gain(terms.gain + lending),
      costPerKm: (UTILITY * shortness * terms.costPerKm) / typical.reward,
      payShare: Math.min(1, baseShare(this.#settings, worker.reputation) + bonusShare(this.#settings)),
      scale,
      usualStay,
      stay: (lasts * usualStay * scale) / (1 + DOUBT_PER_IDLE_KM * idleKm),
    };
  }

  #gain(shareOfReward: number): number {
    return UTILITY * (USUAL_GAIN + this.#shortness * (shareOfReward - USUAL_GAIN));
  }

  #scale(reputation: number): number {
    return 1 + this.#shortness * WORTH_PER_REPUTATION * (reputation - USUAL_REPUTATION);
  }
}
