import { LIMITS } from '../../shared/live/api/limits.ts';
import type { Clock } from '../clock.ts';

/** Two of the windows over which the API counts a rate, so that it holds one whole. */
const RECENT_SECONDS = 2 * LIMITS.rateWindowSeconds;
/** The operator may raise a limit. */
const CEILING_SECONDS = 600;

/** How many items an array may hold. A partner's rate limits can only be learned from what the API takes and refuses. */
export class ArraySize {
  readonly #clock: Clock;
  #ceiling = { items: 0, until: -Infinity };
  #limitedUntil = -Infinity;
  #taken: { at: number; items: number }[] = [];

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get most(): number {
    const now = this.#clock.now();
    const ceiling = now < this.#ceiling.until ? this.#ceiling.items : LIMITS.arrayLength;
    if (now >= this.#limitedUntil) return ceiling;
    // An array that straddles the limit is refused whole. One that holds a second's worth wastes little of the window.
    const perSecond = this.#recent().reduce((sum, { items }) => sum + items, 0) / RECENT_SECONDS;
    return Math.min(ceiling, Math.max(1, Math.floor(perSecond)));
  }

  noteTaken(items: number): void {
    this.#taken = [...this.#recent(), { at: this.#clock.now(), items }];
  }

  /** So many items are more than a whole window allows. */
  noteTooLarge(items: number): void {
    this.#ceiling = { items: Math.ceil(items / 2), until: this.#clock.now() + CEILING_SECONDS };
  }

  /** The items themselves have met the rate limit. */
  noteLimited(): void {
    this.#limitedUntil = this.#clock.now() + RECENT_SECONDS;
  }

  #recent(): { at: number; items: number }[] {
    const since = this.#clock.now() - RECENT_SECONDS;
    return this.#taken.filter(({ at }) => at > since);
  }
}
