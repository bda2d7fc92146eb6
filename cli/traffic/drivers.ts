import FlatQueue from 'flatqueue';
import type { Position } from '../../shared/engine/model.ts';
import type { Car } from '../../shared/study/fleet/cars.ts';
import type { Trip } from '../../shared/study/trips/trip.ts';

/** Where a car is going, in the city's time. */
export interface Journey {
  readonly car: Car;
  readonly trip: Trip;
  readonly startsAt: number;
  readonly picksUpAt: number;
  /** Absent when the partner carries a rider of its own. */
  readonly assignmentId?: string;
}

/** The cars of both platforms, as their own dispatchers know them. */
export class Drivers {
  readonly idle = new Map<string, Car>();
  readonly underWay = new Set<Journey>();
  readonly #starting = new FlatQueue<Car>();
  readonly #pickingUp = new FlatQueue<Journey>();
  readonly #finishing = new FlatQueue<Journey>();

  constructor(cars: readonly Car[]) {
    for (const car of cars) this.#starting.push(car, car.time);
  }

  send(journey: Journey): void {
    this.idle.delete(journey.car.id);
    this.underWay.add(journey);
    this.#pickingUp.push(journey, journey.picksUpAt);
    this.#finishing.push(journey, journey.picksUpAt + journey.trip.seconds);
  }

  /** Moves the clock, and returns what happened on the way. `freed` has the cars that came on duty, too. */
  advance(now: number): { pickedUp: Journey[]; finished: Journey[]; freed: Car[] } {
    const finished = due(this.#finishing, now);
    const freed = [...due(this.#starting, now), ...finished.map(({ car, trip }) => ({ ...car, ...trip.dropoff }))];
    for (const journey of finished) this.underWay.delete(journey);
    for (const car of freed) this.idle.set(car.id, car);
    return { pickedUp: due(this.#pickingUp, now), finished, freed };
  }
}

/** The car on the straight line to its next stop. */
export function carOn({ car, trip, startsAt, picksUpAt }: Journey, now: number): Car {
  const [from, to, share]: [Position, Position, number] =
    now < picksUpAt
      ? [car, trip, (now - startsAt) / (picksUpAt - startsAt)]
      : [trip, trip.dropoff, (now - picksUpAt) / trip.seconds];
  const between = (a: number, b: number): number => a + (b - a) * Math.max(0, Math.min(1, share));
  return { ...car, lat: between(from.lat, to.lat), lon: between(from.lon, to.lon) };
}

function due<Item>(queue: FlatQueue<Item>, now: number): Item[] {
  const items: Item[] = [];
  while (queue.length > 0 && queue.peekValue()! <= now) items.push(queue.pop()!);
  return items;
}
