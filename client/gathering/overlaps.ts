import type { Clock } from '../clock.ts';

/** Calls are still held for this many holding times after two of them last overlapped. */
const MEMORY = 3;

/**
 * Tells whether holding a call could gain anything. A program that waits for each call before it makes the next has
 * nothing to add to an array, and holding would only slow it down. So calls are held only while they are seen to overlap.
 */
export class Overlaps {
  readonly #clock: Clock;
  readonly #memorySeconds: number;
  #lastAt = -Infinity;
  /** Calls made in one turn of the event loop, as by `Promise.all`, count as one. */
  #isSameTurn = false;

  constructor(clock: Clock, gatherSeconds: number) {
    this.#clock = clock;
    this.#memorySeconds = MEMORY * gatherSeconds;
  }

  /** Returns whether to hold the call. `isAlone` says that no earlier call is still under way. */
  noteCall(isAlone: boolean): boolean {
    if (isAlone) {
      this.#isSameTurn = true;
      this.#clock.sleep(0).then(() => {
        this.#isSameTurn = false;
      });
    } else if (!this.#isSameTurn) this.#lastAt = this.#clock.now();
    return this.#clock.now() - this.#lastAt < this.#memorySeconds;
  }
}
