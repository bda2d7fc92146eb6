/**
 * How riders and drivers behave in a realistic replay. The figures are assumptions, and were not measured.
 *
 * Every draw follows from the seed and from whom it is about, never from the order of events. So a rider is equally
 * patient under every algorithm and every way of sharing, and in a live market that is driven by the same rules.
 */
import { distanceKm } from '../../engine/geo.ts';
import type { Position } from '../../engine/model.ts';
import { createRandom, normal } from '../../engine/random.ts';
import type { Car } from './cars.ts';
import type { Request } from './riders.ts';
import { STREAMS } from './streams.ts';

export const PEOPLE = {
  /** The longest wait until pick-up that a rider accepts is log-normal. */
  waitLimit: { medianSeconds: 600, sigma: 0.5 },
  /** A driver whose rider cancels is free again after this long. */
  cancelSeconds: 30,
  decline: { chance: 0.05, chancePerKm: 0.1 },
  /** An idle driver moves on after this long, toward the nearest of this many of its firm's pick-ups. */
  roaming: { idleSeconds: 300, choices: 8 },
  /** The time left of a trip under way is known within a log-normal error. */
  timeLeftSigma: 0.35,
};

type Rider = Pick<Request, 'firm' | 'number'>;

export class People {
  readonly #seed: number;

  constructor(seed: number) {
    this.#seed = seed;
  }

  /** Whether the driver turns the offer down. One who does misses the next batch, and is not offered this rider again. */
  declines({ number: car }: Pick<Car, 'number'>, { firm, number }: Rider, pickupKm: number): boolean {
    const { chance, chancePerKm } = PEOPLE.decline;
    return createRandom(this.#seed, STREAMS.declining, firm, number, car)() < chance + chancePerKm * pickupKm;
  }

  /** Whether the rider cancels on being told that the car will come this long after it was wanted. */
  cancels({ firm, number }: Rider, waitSeconds: number): boolean {
    const { medianSeconds, sigma } = PEOPLE.waitLimit;
    const random = createRandom(this.#seed, STREAMS.waitLimit, firm, number);
    return waitSeconds > medianSeconds * Math.exp(normal(random, 0, sigma));
  }

  /** The time that the dispatcher believes to be left of this rider's trip, over the time that really is. */
  timeLeftError({ firm, number }: Rider): number {
    return Math.exp(normal(createRandom(this.#seed, STREAMS.timeLeft, firm, number), 0, PEOPLE.timeLeftSigma));
  }

  /** Where an idle driver heads when it moves on for the `nth` time. */
  destination(car: Pick<Car, 'number' | 'lat' | 'lon'>, nth: number, pickups: readonly Position[]): Position {
    const random = createRandom(this.#seed, STREAMS.roaming, car.number, nth);
    return Array.from({ length: PEOPLE.roaming.choices }, () => pickups[Math.floor(random() * pickups.length)]!).reduce(
      (a, b) => (distanceKm(car, b) < distanceKm(car, a) ? b : a),
    );
  }
}
