import FlatQueue from 'flatqueue';
import type { Position } from '../../../shared/engine/model.ts';
import type { Car } from '../../../shared/study/fleet/cars.ts';
import { between } from '../../../shared/study/fleet/roaming.ts';
import type { Trip } from '../../../shared/study/trips/trip.ts';

/** Where a car is going, in the city's time. */
export interface Journey {
  readonly car: Car;
  readonly trip: Trip;
  readonly startsAt: number;
  readonly picksUpAt: number;
  /** Absent when a firm that only lends carries a rider of its own. */
  readonly assignmentId?: string;
}

/** The cars of every firm, as their own dispatchers know them. */
export class Drivers {
  /** By the car's number. A car's `time` is when it became free. */
  readonly idle = new Map<number, Car>();
  readonly underWay = new Set<Journey>();
  readonly #returning = new FlatQueue<Car>();
  readonly #pickingUp = new FlatQueue<Journey>();
  readonly #finishing = new FlatQueue<Journey>();

  constructor(cars: readonly Car[]) {
    for (const car of cars) this.rest(car, car.time);
  }

  send(journey: Journey): void {
    const { car, trip, picksUpAt } = journey;
    this.underWay.add(journey);
    this.#pickingUp.push(journey, picksUpAt);
    this.#finishing.push(journey, picksUpAt + trip.seconds);
    this.rest({ ...car, ...trip.dropoff }, picksUpAt + trip.seconds);
  }

  /** Keeps a car from being idle until `time`. */
  rest(car: Car, time: number): void {
    this.idle.delete(car.number);
    this.#returning.push({ ...car, time }, time);
  }

  /** Moves the clock, and returns what happened on the way. `freed` has the cars that came on duty, too. */
  advance(now: number): { pickedUp: Journey[]; finished: Journey[]; freed: Car[] } {
    const [finished, freed] = [due(this.#finishing, now), due(this.#returning, now)];
    for (const journey of finished) this.underWay.delete(journey);
    for (const car of freed) this.idle.set(car.number, car);
    return { pickedUp: due(this.#pickingUp, now), finished, freed };
  }
}

/** The car on the straight line to its next stop. */
export function carOn({ car, trip, startsAt, picksUpAt }: Journey, now: number): Car {
  const [from, to, share]: [Position, Position, number] =
    now < picksUpAt
      ? [car, trip, (now - startsAt) / (picksUpAt - startsAt)]
      : [trip, trip.dropoff, (now - picksUpAt) / trip.seconds];
  return { ...car, ...between(from, to, Math.max(0, Math.min(1, share))) };
}

function due<Item>(queue: FlatQueue<Item>, now: number): Item[] {
  const items: Item[] = [];
  while (queue.length > 0 && queue.peekValue()! <= now) items.push(queue.pop()!);
  return items;
}
