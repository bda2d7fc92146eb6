import type { Clock } from '../clock.ts';

/** The service moves a webhook that takes over 1.5 s to a slower lane. */
const HOLD_SECONDS = 1;

/** A webhook's handler may be waiting for its answer to an assignment, so that is held only briefly after the delivery. */
export class Deliveries {
  readonly #clock: Clock;
  /** By assignment, and earliest first. */
  readonly #dueAt = new Map<string, number>();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  note(assignmentId: string): void {
    const now = this.#clock.now();
    for (const [id, dueAt] of this.#dueAt) {
      if (dueAt >= now) break;
      this.#dueAt.delete(id);
    }
    if (!this.#dueAt.has(assignmentId)) this.#dueAt.set(assignmentId, now + HOLD_SECONDS);
  }

  /** The latest time until which an answer may be held. */
  latestFor(assignmentId: string): number {
    const dueAt = this.#dueAt.get(assignmentId) ?? 0;
    return dueAt >= this.#clock.now() ? dueAt : Infinity;
  }
}
