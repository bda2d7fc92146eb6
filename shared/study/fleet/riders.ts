import type { Task } from '../../engine/model.ts';
import type { Trip } from '../trips/trip.ts';
import { PICKUP_LEAD } from './options.ts';

/** A trip as an algorithm sees it: with no recorded time. Its `time` is when it is first offered. */
export interface Request extends Task {
  /** Its firm's place in the list of firms, and its own place among that firm's trips. */
  readonly firm: number;
  readonly number: number;
}

export interface RiderOptions {
  readonly firm?: number;
  /** In an exchange, the firm's name. Each firm has ids of its own, so a request's id then begins with `firm`. */
  readonly platform?: string;
  readonly pickupLead?: number;
}

/** A pre-booked rider is offered from `pickupLead` before its time, as in a live market. */
export function opensAt({ time, orderedAt = time }: Trip, pickupLead: number = PICKUP_LEAD): number {
  return Math.max(orderedAt, time - pickupLead);
}

export function isPrebooked({ time, orderedAt = time }: Trip): boolean {
  return orderedAt < time;
}

/** Who of one firm's riders is waiting for a car as a replay's clock advances. */
export class Riders {
  /** Oldest first. */
  waiting: Request[] = [];
  readonly #trips: readonly Trip[];
  readonly #patience: number;
  readonly #options: RiderOptions;
  /** The trips' numbers, in the order in which they are offered. */
  readonly #order: Uint32Array;
  #next = 0;

  constructor(trips: readonly Trip[], patience: number, options: RiderOptions = {}) {
    this.#trips = trips;
    this.#patience = patience;
    this.#options = options;
    this.#order = new Uint32Array(trips.length).map((_, number) => number);
    if (trips.some(isPrebooked)) this.#order.sort((a, b) => this.#opensAt(a) - this.#opensAt(b) || a - b);
  }

  /** When the next rider is offered, or Infinity. */
  get nextTime(): number {
    return this.#next < this.#order.length ? this.#opensAt(this.#order[this.#next]!) : Infinity;
  }

  /** Those who have come since the last call. */
  arrivedBy(now: number): Request[] {
    const { firm = 0, platform } = this.#options;
    const arrived: Request[] = [];
    for (; this.nextTime <= now; this.#next++) {
      const number = this.#order[this.#next]!;
      const trip = this.#trips[number]!;
      const { id, time, lat, lon, reward, dropoff } = trip;
      arrived.push({
        kind: 'task',
        id: platform === undefined ? id : `${firm}/${id}`,
        time: this.#opensAt(number),
        deadline: time + this.#patience,
        lat,
        lon,
        reward,
        dropoff,
        pickupAt: isPrebooked(trip) ? time : undefined,
        platform,
        firm,
        number,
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

  #opensAt(number: number): number {
    return opensAt(this.#trips[number]!, this.#options.pickupLead);
  }
}
