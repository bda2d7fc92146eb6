import type { Assignment, Task, Worker } from '../../engine/model.ts';
import { PLAN_WORKERS_SECONDS } from '../../engine/planning.ts';
import type { Settings } from '../../engine/settings.ts';
import { legBetween, type Travel } from '../../engine/travel.ts';
import type { Trip } from '../trips/trip.ts';
import { BusyCars } from './busy-cars.ts';
import { type Car, Cars } from './cars.ts';
import { type Firm, pickupsOf, platformOf } from './firms.ts';
import type { FleetRules } from './options.ts';
import { PEOPLE, People } from './people.ts';
import { type Request, Riders } from './riders.ts';
import { Rides } from './rides.ts';
import { Roaming } from './roaming.ts';
import type { Round } from './rounds.ts';

/** Seconds after a close, too few to matter, at which a driver who is to miss that batch is free again. */
const JUST_AFTER = 0.001;

/** What became of one firm's riders. */
export interface Day {
  /** The firm's name, in an exchange. */
  readonly platform?: string;
  readonly rides: Rides;
  /** Riders who cancelled on hearing of their wait, and offers of the firm's riders that a driver declined. */
  cancelled: number;
  declined: number;
}

interface Fleet extends Day {
  readonly trips: readonly Trip[];
  readonly riders: Riders;
  readonly cars: Cars;
  /** Absent unless the market plans ahead. */
  readonly busy?: BusyCars;
  readonly roaming?: Roaming;
}

/** The moment at which a batch closes. */
export interface Moment {
  readonly now: number;
  readonly nextClose: number;
  readonly travel: Travel;
}

/** Every firm's riders and cars, and what they do when a dispatcher pairs them. */
export class Streets {
  /** For the id of a rider who is still waiting, the ids of the cars that declined it. */
  readonly barred = new Map<string, Set<string>>();
  readonly #firms: readonly Firm[];
  readonly #fleets: readonly Fleet[];
  readonly #people: People | undefined;

  constructor(firms: readonly Firm[], cars: readonly Car[], rules: FleetRules, { seed, planAhead }: Settings) {
    const people = rules.realistic ? new People(seed) : undefined;
    this.#firms = firms;
    this.#people = people;
    this.#fleets = firms.map(({ trips }, firm) => ({
      trips,
      platform: platformOf(firms, firm),
      riders: new Riders(trips, rules.taskDuration, {
        firm,
        platform: platformOf(firms, firm),
        pickupLead: rules.pickupLead,
      }),
      cars: new Cars(cars.filter((car) => car.firm === firm)),
      busy: planAhead ? new BusyCars() : undefined,
      roaming: people && new Roaming(people, pickupsOf(firms, firm)),
      rides: new Rides(trips.length),
      cancelled: 0,
      declined: 0,
    }));
  }

  get days(): Day[] {
    return this.#fleets.map(({ platform, rides, cancelled, declined }) => ({ platform, rides, cancelled, declined }));
  }

  isWaitingAt(firms: readonly number[]): boolean {
    return firms.some((firm) => this.#fleets[firm]!.riders.waiting.length > 0);
  }

  nextRiderAt(firms: readonly number[]): number {
    return Math.min(...firms.map((firm) => this.#fleets[firm]!.riders.nextTime));
  }

  advance({ now, travel }: Moment): void {
    for (const { riders, cars, roaming } of this.#fleets) {
      riders.advance(now);
      cars.advance(now);
      if (roaming) for (const car of cars.idle) Object.assign(car, roaming.positionOf(car, now, travel));
    }
    if (this.barred.size === 0) return;
    const waiting = new Set(this.#fleets.flatMap(({ riders }) => riders.waiting.map(({ id }) => id)));
    for (const id of this.barred.keys()) if (!waiting.has(id)) this.barred.delete(id);
  }

  /** Oldest first. */
  ridersOf({ riders }: Round): readonly Task[] {
    const lists = riders.map((firm) => this.#fleets[firm]!.riders.waiting);
    return lists.length === 1 ? lists[0]! : lists.flat().sort((a, b) => a.time - b.time);
  }

  /** The idle cars and, for a dispatcher who plans, those that should be free before the last of the riders gives up. */
  carsOf({ cars, idleCarsOnly }: Round, riders: readonly Task[], now: number): Worker[] {
    const fleets = cars.map((firm) => this.#fleets[firm]!);
    const last = riders.reduce((latest, { deadline }) => Math.max(latest, deadline), now);
    const busy = idleCarsOnly
      ? []
      : fleets.map((fleet) => fleet.busy?.freeBy(Math.min(last, now + PLAN_WORKERS_SECONDS), now) ?? []);
    return ([] as Worker[]).concat(...fleets.map((fleet) => fleet.cars.idle), ...busy);
  }

  carryOut(assignments: readonly Assignment[], dropped: readonly Task[], moment: Moment): void {
    const gone = [...dropped];
    for (const assignment of assignments) if (this.#offer(assignment, moment)) gone.push(assignment.task);
    for (const [firm, riders] of Map.groupBy(gone, (task) => (task as Request).firm)) {
      this.#fleets[firm]!.riders.remove(riders);
    }
  }

  /** Returns whether the rider has stopped waiting. */
  #offer({ task, worker, payment }: Assignment, { now, nextClose, travel }: Moment): boolean {
    const rider = task as Request;
    const car = worker as Car;
    const owner = this.#fleets[rider.firm]!;
    const lender = this.#fleets[car.firm]!;
    const trip = owner.trips[rider.number]!;
    const { km, seconds } = legBetween(car, rider, travel);
    if (this.#people?.declines(car, rider, km)) {
      owner.declined++;
      this.barred.set(rider.id, (this.barred.get(rider.id) ?? new Set<string>()).add(car.id));
      lender.cars.send(car, car, nextClose + JUST_AFTER);
      return false;
    }
    if (this.#people?.cancels(rider, now + seconds - trip.time)) {
      owner.cancelled++;
      lender.cars.send(car, car, now + PEOPLE.cancelSeconds);
      return true;
    }
    const endsAt = Math.max(now + seconds, trip.time) + trip.seconds;
    owner.rides.add(rider.number, { car: car.number, time: now, pickupKm: km, pickupSeconds: seconds, payment });
    // The market knows nothing of a ride that a firm arranged outside it.
    if (!this.#firms[rider.firm]!.onlyLends) {
      lender.busy?.add(car, trip.dropoff, now, endsAt, this.#people?.timeLeftError(rider) ?? 1);
    }
    lender.cars.send(car, trip.dropoff, endsAt);
    return true;
  }
}
