import type { Position, Worker } from '../../engine/model.ts';
import type { Car } from './cars.ts';

interface Journey {
  /** The car at its drop-off. */
  readonly worker: Car & { freeAt: number };
  readonly endsAt: number;
  readonly error: number;
}

/** One firm's cars that are on a ride, as a dispatcher who plans ahead sees them. */
export class BusyCars {
  readonly #journeys: Journey[] = [];

  /** `error` is the time that the dispatcher believes to be left, over the time that really is. */
  add(car: Car, { lat, lon }: Position, now: number, endsAt: number, error: number): void {
    this.#journeys.push({ worker: { ...car, time: now, lat, lon, freeAt: endsAt }, endsAt, error });
  }

  /** Those who are expected to be free by `time`, each with its `freeAt`. */
  freeBy(time: number, now: number): Worker[] {
    const soon: Worker[] = [];
    let kept = 0;
    for (const journey of this.#journeys) {
      const { worker, endsAt, error } = journey;
      if (endsAt <= now) continue;
      this.#journeys[kept++] = journey;
      const freeAt = now + error * (endsAt - now);
      if (freeAt <= time) soon.push(Object.assign(worker, { freeAt }));
    }
    this.#journeys.length = kept;
    return soon;
  }
}
