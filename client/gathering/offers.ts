import type { Answer, Event } from '../api.ts';

/** More than a market holds at once. Forgetting an assignment only means that its answers are not held. */
const MOST_REMEMBERED = 200_000;
const ENDING_ACTIONS: readonly string[] = ['decline', 'complete', 'fail', 'reassign'];
const ENDING_EVENTS = /^assignment\.(declined|expired|cancelled|completed)$/;

/**
 * Knows how long an answer may wait for an array. Any answer can be the one that must beat the accept timeout, so it
 * waits only if the client has seen that its assignment has time to spare.
 */
export class Offers {
  /** By assignment, on the API's clock. */
  readonly #safeUntil = new Map<string, number>();

  hear(event: Event): void {
    if (event.type === 'assignment.created') {
      const { assignmentId, acceptBy } = event.data;
      // The second half of an offer's time is kept for retries.
      const halfway = acceptBy ? (Date.parse(event.timestamp) + Date.parse(acceptBy)) / 2000 : Infinity;
      if (!this.#safeUntil.has(assignmentId)) this.#remember(assignmentId, halfway);
    } else if (event.type === 'assignment.accepted') this.#remember(event.data.assignmentId, Infinity);
    else if (ENDING_EVENTS.test(event.type) && 'assignmentId' in event.data) {
      this.#safeUntil.delete(event.data.assignmentId);
    }
  }

  /** Takes note of an answer that the API has stored. */
  answered({ assignmentId, action }: Answer): void {
    if (ENDING_ACTIONS.includes(action)) this.#safeUntil.delete(assignmentId);
    else this.#remember(assignmentId, Infinity);
  }

  /** The latest time, on the API's clock, until which an answer may be held. */
  safeUntil(assignmentId: string): number {
    return this.#safeUntil.get(assignmentId) ?? 0;
  }

  #remember(assignmentId: string, time: number): void {
    if (this.#safeUntil.size >= MOST_REMEMBERED) this.#safeUntil.clear();
    this.#safeUntil.set(assignmentId, time);
  }
}
