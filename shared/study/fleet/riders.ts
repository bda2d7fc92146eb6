import type { Task } from '../../engine/model.ts';
import type { Trip } from '../trips/trip.ts';

/** A trip as an algorithm sees it: with no recorded time. */
export interface Request extends Task {
  /** Its place among its platform's trips. */
  readonly number: number;
}

/** Who is waiting for a car as a replay's clock advances. */
export class Riders {
  /** Oldest first. */
  waiting: Request[] = [];
  readonly #trips: readonly Trip[];
  readonly #patience: number;
  #next = 0;

  constructor(trips: readonly Trip[], patience: number) {
    this.#trips = trips;
    this.#patience = patience;
  }

  /** When the next rider asks, or Infinity. */
  get nextTime(): number {
    return this.#trips[this.#next]?.time ?? Infinity;
  }

  /** When `count` more riders will have asked, or Infinity. */
  timeOf(count: number): number {
    return this.#trips[this.#next + count - 1]?.time ?? Infinity;
  }

  /** Those who have asked since the last call. */
  arrivedBy(now: number): Request[] {
    const arrived: Request[] = [];
    for (; this.nextTime <= now; this.#next++) {
      const { id, time, lat, lon, reward, dropoff } = this.#trips[this.#next]!;
      arrived.push({
        kind: 'task',
        id,
        time,
        deadline: time + this.#patience,
        lat,
        lon,
        reward,
        dropoff,
        number: this.#next,
      });
    }
    return arrived;
  }

  advance(now: number): void {
    this.waiting = this.waiting.concat(this.arrivedBy(now)).filter(({ deadline }) => deadline >= now);
  }

  remove(gone: readonly Task[]): void {
    if (gone.length === 0) return;
    const set = new Set(gone);
    this.waiting = this.waiting.filter((request) => !set.has(request));
  }
}
