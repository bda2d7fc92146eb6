import type { Settings } from '../../engine/settings.ts';
import { closeAfter, closeAtOrAfter } from '../replay/closes.ts';

/** When batches close: at every multiple of `batchSeconds`, and early once `batchSize` new riders have come. */
export class BatchClock {
  readonly #settings: Settings;
  readonly #times: Float64Array;
  #next = 0;

  /** `times` are those at which riders come to the market, in any order. */
  constructor(times: Float64Array, settings: Settings) {
    this.#times = times.sort();
    this.#settings = settings;
  }

  /** The close that follows the one at `now`. With nobody waiting, time skips to when the next rider comes. */
  after(now: number, isAnyoneWaiting: boolean, nextRider: number): number {
    const { batchSeconds, batchSize } = this.#settings;
    while (this.#next < this.#times.length && this.#times[this.#next]! <= now) this.#next++;
    const close = isAnyoneWaiting ? closeAfter(now, batchSeconds) : closeAtOrAfter(nextRider, batchSeconds);
    return Math.min(close, this.#times[this.#next + batchSize - 1] ?? Infinity);
  }
}
