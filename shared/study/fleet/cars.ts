import FlatQueue from 'flatqueue';
import type { Position, Worker } from '../../engine/model.ts';
import { createRandom } from '../../engine/random.ts';
import type { City } from './city.ts';
import { type Firm, firmsOf, pickupsOf, platformOf, postedTrips } from './firms.ts';
import type { FleetOptions, FleetRules } from './options.ts';
import { opensAt } from './riders.ts';
import { STREAMS } from './streams.ts';

/** Cars come on duty over this long, from when the first rider is offered. */
export const START_SECONDS = 600;

const FIRST_STREAMS = [[STREAMS.firstFleet], [STREAMS.secondFleet]];

/** A car between two trips. `time` is when it became free. */
export interface Car extends Worker {
  /** Its firm's place in the list of firms. */
  readonly firm: number;
  /** Counts from 0 through the first firm's cars, and on through the others'. */
  readonly number: number;
}

/** Each car as it comes on duty: at a pick-up of its own firm. A larger fleet adds cars and leaves the rest as they were. */
export function carsOf(firms: readonly Firm[], rules: Pick<FleetRules, 'radius' | 'unitCost'>, seed: number): Car[] {
  const start = postedTrips(firms).reduce((first, trip) => Math.min(first, opensAt(trip)), Infinity);
  const { radius } = rules;
  let number = 0;
  return firms.flatMap(({ name, cars, onlyLends }, firm) => {
    const random = createRandom(seed, ...(FIRST_STREAMS[firm] ?? [STREAMS.furtherFleets, firm]));
    const pickups = pickupsOf(firms, firm);
    const kind = onlyLends ? 'outer' : 'inner';
    const platform = platformOf(firms, firm);
    const unitCost = onlyLends || platform !== undefined ? rules.unitCost : 0;
    return Array.from({ length: cars }, (_, n): Car => {
      const { lat, lon } = pickups[Math.floor(random() * pickups.length)]!;
      const time = start + Math.floor(random() * START_SECONDS);
      const reputation = Math.round(500 + 500 * random()) / 1000;
      const [id, deadline] = [`${name}-${n + 1}`, Infinity];
      return { kind, id, time, deadline, lat, lon, radius, reputation, unitCost, platform, firm, number: number++ };
    });
  });
}

/** The cars of a one-way market. */
export function startingCars(city: City, options: FleetOptions, seed: number): Car[] {
  return carsOf(firmsOf(city, options), options, seed);
}

/** It names each field, because a spread would give the copy another shape, and mixed shapes slow the engine down. */
function copyOf({
  kind,
  id,
  time,
  deadline,
  lat,
  lon,
  radius,
  reputation,
  unitCost,
  platform,
  firm,
  number,
}: Car): Car {
  return { kind, id, time, deadline, lat, lon, radius, reputation, unitCost, platform, firm, number };
}

/**
 * Each batch passes over all the idle cars several times, which is far quicker if they lie in memory in the order of
 * their list. So they are copied afresh once in this many batches. More often gains nothing, and takes more memory.
 */
const BATCHES_PER_COPY = 300;

/** The cars of one firm as a replay's clock advances. */
export class Cars {
  /** In no order that means anything. */
  readonly idle: Car[] = [];
  readonly #busy = new FlatQueue<Car>();
  /** Where each idle car is in `idle`, by its number. */
  readonly #indexes: Int32Array;
  #batches = 0;

  /** The cars must be in order of number. */
  constructor(cars: readonly Car[]) {
    this.#indexes = new Int32Array((cars.at(-1)?.number ?? 0) + 1);
    for (const car of cars) this.#busy.push(copyOf(car), car.time);
  }

  advance(now: number): void {
    while (this.#busy.length > 0 && this.#busy.peekValue()! <= now) {
      const car = this.#busy.pop()!;
      this.#indexes[car.number] = this.idle.push(car) - 1;
    }
    if (++this.#batches % BATCHES_PER_COPY !== 0) return;
    for (const [index, car] of this.idle.entries()) this.idle[index] = copyOf(car);
  }

  /** Sends an idle car off, to be free again at `time` in another place. */
  send(car: Car, { lat, lon }: Position, time: number): void {
    // The object is changed, not replaced: a day's worth of old ones would take a tenth of a replay's memory.
    this.#busy.push(Object.assign(car, { time, lat, lon }), time);
    const index = this.#indexes[car.number]!;
    const last = this.idle.pop()!;
    if (last === car) return;
    this.idle[index] = last;
    this.#indexes[last.number] = index;
  }
}
