/** How one trip was served. */
export interface Ride {
  /** The car's number. */
  readonly car: number;
  /** When the car was sent. */
  readonly time: number;
  readonly pickupKm: number;
  readonly pickupSeconds: number;
  readonly payment: number;
}

const WIDTH = 5;

/** The ride of each of a platform's trips, if it had one. As objects, a day's would take more memory than all else. */
export class Rides {
  readonly #numbers: Float64Array;

  constructor(tripCount: number) {
    this.#numbers = new Float64Array(tripCount * WIDTH).fill(Number.NaN);
  }

  add(trip: number, { car, time, pickupKm, pickupSeconds, payment }: Ride): void {
    const numbers = this.#numbers;
    const at = trip * WIDTH;
    numbers[at] = car;
    numbers[at + 1] = time;
    numbers[at + 2] = pickupKm;
    numbers[at + 3] = pickupSeconds;
    numbers[at + 4] = payment;
  }

  of(trip: number): Ride | undefined {
    const numbers = this.#numbers;
    const at = trip * WIDTH;
    if (Number.isNaN(numbers[at])) return undefined;
    return {
      car: numbers[at]!,
      time: numbers[at + 1]!,
      pickupKm: numbers[at + 2]!,
      pickupSeconds: numbers[at + 3]!,
      payment: numbers[at + 4]!,
    };
  }
}
