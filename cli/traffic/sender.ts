import { ApiError, type Client } from '../../client/index.ts';
import type { Arrival } from '../../shared/engine/model.ts';
import type { Clock } from '../../shared/live/store/clock.ts';

/** Arrivals that fall due within this much real time share a request. */
export const SEND_EVERY_SECONDS = 0.1;

export interface Sending {
  readonly clock: Clock;
  /** How many of the arrivals' seconds pass in a real one. Durations shrink by the same factor. */
  readonly speed: number;
  readonly onSent?: (arrival: Arrival) => void;
  readonly onRefused?: (arrival: Arrival, cause: string) => void;
}

/** Makes calls side by side, so that whoever sends them can keep time. The first failure is thrown at the next call. */
export class Sender {
  readonly #options: Sending;
  readonly #underWay = new Set<Promise<unknown>>();
  readonly #failures: unknown[] = [];

  constructor(options: Sending) {
    this.#options = options;
  }

  add(call: Promise<unknown>): void {
    const tracked: Promise<unknown> = call
      .catch((error) => this.#failures.push(error))
      .finally(() => this.#underWay.delete(tracked));
    this.#underWay.add(tracked);
    if (this.#failures.length > 0) throw this.#failures[0];
  }

  /** Posts a task or a position update. `pickupAt` is a real time. */
  post(client: Client, arrival: Arrival, pickupAt?: number): void {
    this.add(this.#post(client, arrival, pickupAt));
  }

  async finish(): Promise<void> {
    await Promise.all(this.#underWay);
    if (this.#failures.length > 0) throw this.#failures[0];
  }

  async #post(client: Client, arrival: Arrival, pickupAt?: number): Promise<void> {
    const { speed, onSent, onRefused } = this.#options;
    const { id, lat, lon, time, deadline } = arrival;
    const presence = { id, lat, lon, duration: (deadline - time) / speed };
    try {
      if (arrival.kind === 'task') {
        await client.postTasks({ ...presence, reward: arrival.reward, dropoff: arrival.dropoff, pickupAt });
      } else {
        const { radius, reputation, unitCost } = arrival;
        await client.postWorkers({ ...presence, radius, reputation, unitCost });
      }
      onSent?.(arrival);
    } catch (error) {
      if (!(error instanceof ApiError && error.code === 'invalid-request')) throw error;
      onRefused?.(arrival, error.detail);
    }
  }
}
