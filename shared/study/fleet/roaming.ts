import type { Position } from '../../engine/model.ts';
import { legBetween, type Travel } from '../../engine/travel.ts';
import type { Car } from './cars.ts';
import { PEOPLE, type People } from './people.ts';

/** A replay skips the time in which nobody asks, and a stray date can make that years. Only so many seconds of it are driven. */
const LONGEST_CATCH_UP = 3600;

/** An empty drive. Until `leavesAt` the car stands at `from`. */
interface Drive {
  /** The `time` of the car when this was planned. Once that changes, the car has had an offer, and the drive is off. */
  readonly freeSince: number;
  readonly nth: number;
  readonly from: Position;
  readonly leavesAt: number;
  /** Chosen only as the car leaves, which most never do. */
  end?: { readonly to: Position; readonly arrivesAt: number };
}

/** Moves the idle cars of one firm toward its riders. They can be booked on the way. */
export class Roaming {
  readonly #people: People;
  readonly #pickups: readonly Position[];
  readonly #drives = new Map<number, Drive>();

  constructor(people: People, pickups: readonly Position[]) {
    this.#people = people;
    this.#pickups = pickups;
  }

  /** Where an idle car is now, or undefined if it has not stirred. Its `time` must be when it became free. */
  positionOf(car: Car, now: number, travel: Travel): Position | undefined {
    if (now <= car.time + PEOPLE.roaming.idleSeconds) return undefined;
    let drive = this.#drives.get(car.number);
    if (drive?.freeSince !== car.time) drive = this.#plan(car, { lat: car.lat, lon: car.lon }, car.time);
    while (drive.leavesAt < now) {
      const { from, leavesAt, nth } = drive;
      if (!drive.end) {
        const { lat, lon } = this.#people.destination({ ...from, number: car.number }, nth, this.#pickups);
        drive.end = { to: { lat, lon }, arrivesAt: leavesAt + legBetween(from, { lat, lon }, travel).seconds };
      }
      const { to, arrivesAt } = drive.end;
      if (now < arrivesAt) return between(from, to, (now - leavesAt) / (arrivesAt - leavesAt));
      drive = this.#plan(car, to, Math.max(arrivesAt, now - LONGEST_CATCH_UP));
    }
    return drive.from;
  }

  #plan({ number, time }: Car, from: Position, standsSince: number): Drive {
    const nth = (this.#drives.get(number)?.nth ?? 0) + 1;
    const drive = { freeSince: time, nth, from, leavesAt: standsSince + PEOPLE.roaming.idleSeconds };
    this.#drives.set(number, drive);
    return drive;
  }
}

/** The point that lies this share of the way along a straight line, which may cross the 180th meridian. */
export function between(from: Position, to: Position, share: number): Position {
  const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);
  return { lat: from.lat + share * (to.lat - from.lat), lon: wrapped(from.lon + share * wrapped(to.lon - from.lon)) };
}
