import FlatQueue from 'flatqueue';
import type { Position, Worker } from '../../engine/model.ts';
import { createRandom } from '../../engine/random.ts';
import type { City } from './city.ts';
import type { FleetOptions } from './options.ts';

/** Cars come on duty over this long. */
export const START_SECONDS = 600;

/** A car between two trips. `time` is when it became free. */
export interface Car extends Worker {
  /** Counts from 0 through the inner fleet and on through the outer. */
  readonly number: number;
}

/** Each car as it comes on duty: at a pick-up of its own fleet. A larger fleet adds cars and leaves the rest as they were. */
export function startingCars({ inner, outer }: City, options: FleetOptions, seed: number): Car[] {
  const { innerFleet, outerFleet, radius } = options;
  return (['inner', 'outer'] as const).flatMap((kind, stream) => {
    const random = createRandom(seed, 3 + stream);
    const isInner = kind === 'inner';
    const trips = isInner || outer.length === 0 ? inner : outer;
    return Array.from({ length: isInner ? innerFleet : outerFleet }, (_, n): Car => {
      const { lat, lon } = trips[Math.floor(random() * trips.length)]!;
      const time = inner[0]!.time + Math.floor(random() * START_SECONDS);
      const reputation = Math.round(500 + 500 * random()) / 1000;
      const [unitCost, number] = isInner ? [0, n] : [options.unitCost, innerFleet + n];
      return { kind, id: `${kind}-${n + 1}`, time, deadline: Infinity, lat, lon, radius, reputation, unitCost, number };
    });
  });
}

/** The cars of one fleet as a replay's clock advances. */
export class Cars {
  /** In no order that means anything. */
  readonly idle: Car[] = [];
  readonly #busy = new FlatQueue<Car>();
  /** Where each idle car is in `idle`, by its number. */
  readonly #indexes = new Map<number, number>();

  constructor(cars: readonly Car[]) {
    for (const { kind, id, time, deadline, lat, lon, radius, reputation, unitCost, number } of cars) {
      this.#busy.push({ kind, id, time, deadline, lat, lon, radius, reputation, unitCost, number }, time);
    }
  }

  advance(now: number): void {
    while (this.#busy.length > 0 && this.#busy.peekValue()! <= now) {
      const car = this.#busy.pop()!;
      this.#indexes.set(car.number, this.idle.push(car) - 1);
    }
  }

  /** Sends an idle car off, to be free again at `time` in another place. */
  send(car: Car, { lat, lon }: Position, time: number): void {
    // The object is changed, not replaced: a day's worth of old ones would take a tenth of a replay's memory.
    this.#busy.push(Object.assign(car, { time, lat, lon }), time);
    const [index, last] = [this.#indexes.get(car.number)!, this.idle.pop()!];
    if (last === car) return;
    this.idle[index] = last;
    this.#indexes.set(last.number, index);
  }
}
