import { utilityTerms } from '../../matching/exact-pairs.ts';
import type { Batch, Worker } from '../../model.ts';
import { baseShare, bonusShare } from '../../pricing.ts';
import type { Settings } from '../../settings.ts';
import {
  DOUBT_PER_IDLE_KM,
  discountOver,
  HALF_TURN_KM,
  LEAST_SHORTNESS,
  LEAVING_KM,
  PARTNER_SHARE,
  SHORT_WORTH,
  TURN,
  USUAL_GAIN,
  USUAL_REPUTATION,
  UTILITY,
  WORTH_PER_REPUTATION,
} from './constants.ts';
import type { Knowledge } from './knowledge.ts';

/** A worker as `horizon` judges it. */
export interface Candidate extends Pick<Worker, 'kind' | 'platform'> {
  /** A task adds `reward * gain - costPerKm * distance` of utility. */
  readonly gain: number;
  readonly costPerKm: number;
  readonly payShare: number;
  /** The worker's worth over that of a usual one in the same place. */
  readonly scale: number;
  /** What a usual worker is worth if it stays for the next batch, and what this one is. */
  readonly usualStay: number;
  readonly stay: number;
  /** What its pairs lose because others may have waited longer. */
  readonly turn: number;
  /** It is 1 at the end of its shift, and 0 long before. */
  readonly leaving: number;
  /** What lending it takes off a pair's weight. */
  readonly toll: number;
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
    const { omega, batchSeconds } = settings;
    this.#judged = new Array(batch.workers.length);
    this.#batch = batch;
    this.#settings = settings;
    this.#known = known;
    this.#untilNext = discountOver(Math.min(batch.nextClose - batch.now, batchSeconds) * known.kmPerSecond);
    this.#shortness = Math.max(LEAST_SHORTNESS, Math.min(1, Math.max(...known.meanWorth) / SHORT_WORTH));
    // Equation 10 gives an outer pair a mix, by its pay share, of `omega * reputation` and `1 - omega`.
    const best = this.#reputation(1);
    const least = baseShare(settings, 0) + bonusShare(settings);
    const most = baseShare(settings, best) + bonusShare(settings);
    const mostOuter = Math.max(
      omega * best * (1 - least) + (1 - omega) * least,
      omega * best + (1 - omega * (1 + best)) * most,
    );
    this.mostGain = this.#gain(Math.max(omega * best, mostOuter + PARTNER_SHARE * baseShare(settings, best)));
    this.mostScale = this.#scale(best);
  }

  at(w: number): Candidate {
    this.#judged[w] ??= this.#judge(this.#batch.workers[w]!);
    return this.#judged[w];
  }

  /** It is 1 for a worker who has just come free, and falls toward 0 as it waits. Favouring reputation turns it off. */
  queueOf(worker: Worker): number {
    return (1 - this.#settings.favourReputation) / (1 + this.#idleKm(worker) / HALF_TURN_KM);
  }

  tollOf(worker: Worker): number {
    return this.#known.firms?.tollOf(worker) ?? 0;
  }

  #judge(worker: Worker): Candidate {
    const { places, typical, renewals } = this.#known;
    const settings = this.#settings;
    const shortness = this.#shortness;
    const reputation = this.#reputation(worker.reputation);
    // An exchange is run for all its firms, so a fare counts the same whoever earns it.
    const kind = settings.exchange ? 'inner' : worker.kind;
    const terms = utilityTerms({ kind, reputation, unitCost: worker.unitCost }, settings);
    const lending = kind === 'outer' ? shortness * PARTNER_SHARE * baseShare(settings, reputation) : 0;
    const scale = this.#scale(reputation);
    const usualStay = places.of(worker).value * this.#untilNext;
    const lasts = worker.deadline >= this.#batch.nextClose ? 1 : renewals.share;
    return {
      kind: worker.kind,
      platform: worker.platform,
      gain: this.#gain(terms.gain + lending),
      costPerKm: (UTILITY * shortness * terms.costPerKm) / typical.reward,
      payShare: Math.min(1, baseShare(settings, worker.reputation) + bonusShare(settings)),
      scale,
      usualStay,
      stay: (lasts * usualStay * scale) / (1 + DOUBT_PER_IDLE_KM * this.#idleKm(worker)),
      toll: this.tollOf(worker),
      turn: TURN * this.queueOf(worker),
      leaving: Math.exp(-this.#shiftKm(worker) / LEAVING_KM),
    };
  }

  /** The reputation by which a worker is judged. Its pay goes by the real one. */
  #reputation(real: number): number {
    const { favourReputation } = this.#settings;
    return favourReputation * real + (1 - favourReputation) * USUAL_REPUTATION;
  }

  #idleKm({ time }: Worker): number {
    return Math.max(0, this.#batch.now - time) * this.#known.kmPerSecond;
  }

  #shiftKm({ shiftEnds = Infinity, freeAt = 0 }: Worker): number {
    return Math.max(0, shiftEnds - Math.max(this.#batch.now, freeAt)) * this.#known.kmPerSecond;
  }

  #gain(shareOfReward: number): number {
    return UTILITY * (USUAL_GAIN + this.#shortness * (shareOfReward - USUAL_GAIN));
  }

  #scale(reputation: number): number {
    return 1 + this.#shortness * WORTH_PER_REPUTATION * (reputation - USUAL_REPUTATION);
  }
}
