import { isWorthTheTrip } from '../../eligibility.ts';
import type { Weights } from '../../matching/near-pairs.ts';
import type { Batch, Task } from '../../model.ts';
import { payable } from '../../pricing.ts';
import type { Settings } from '../../settings.ts';
import { Candidates } from './candidates.ts';
import { DETOUR, DISCOUNT_PER_KM, discountOver, LAST_RESORT, SERVICE } from './constants.ts';
import type { Knowledge } from './knowledge.ts';
import { groupsOf } from './priorities.ts';
import { type Trip, tripOf } from './trips.ts';
import { waitCharge } from './wait.ts';

interface Ride {
  readonly trip: Trip;
  readonly groups: readonly number[];
  /** What it is worth whoever serves it. */
  readonly service: number;
  /** What each kind of worker will be worth at its end, seen from its start. */
  readonly inner: number;
  readonly outer: number;
}

/** Weighs a pair by what it earns now, plus what its worker will be worth afterwards, less what it is worth where it is. */
export class Prospects implements Weights {
  readonly rides: readonly Ride[];
  readonly candidates: Candidates;
  readonly heaviest: number;
  readonly #batch: Batch;
  readonly #waitPerKm: number;
  readonly #discountPerKm: number;
  /** For each task, what its best conceivable worker would weigh at no distance. */
  readonly #ceilings: readonly number[];

  constructor(batch: Batch, settings: Settings, known: Knowledge) {
    this.#batch = batch;
    const detour = batch.roads ? DETOUR : 1;
    const { perKm, credit } = waitCharge(known.pickupKm / detour, known.servedShare);
    this.#waitPerKm = perKm / detour;
    this.#discountPerKm = DISCOUNT_PER_KM / detour;
    this.rides = batch.tasks.map((task) => rideOf(task, SERVICE + credit, settings, known));
    this.candidates = new Candidates(batch, settings, known);
    const { mostGain, mostScale } = this.candidates;
    this.#ceilings = this.rides.map(
      ({ trip, service, inner, outer }) => service + trip.reward * mostGain + Math.max(inner, outer) * mostScale,
    );
    this.heaviest = this.#ceilings.reduce((most, ceiling) => Math.max(most, ceiling), 0);
  }

  of(t: number, w: number, km: number): number {
    const { tasks, workers, minorUnit } = this.#batch;
    const ride = this.rides[t]!;
    const { gain, costPerKm, payShare, scale, stay } = this.candidates.at(w);
    const isInner = workers[w]!.kind === 'inner';
    if (!isWorthTheTrip(tasks[t]!, workers[w]!, payable(tasks[t]!.reward * payShare, minorUnit), km)) return -Infinity;
    const afterwards = ((isInner ? ride.inner : ride.outer) * scale) / (1 + this.#discountPerKm * km);
    const beforeWait = ride.service + ride.trip.reward * gain - costPerKm * km + afterwards - stay;
    // No wait is so long that the rider would rather have nobody.
    const lastResort = beforeWait >= SERVICE ? LAST_RESORT / (1 + km) : 0;
    return Math.max(beforeWait - this.#waitPerKm * km, lastResort);
  }

  reachKm(t: number, weight: number): number {
    return Math.max((this.#ceilings[t]! - weight) / this.#waitPerKm, LAST_RESORT / weight - 1);
  }
}

function rideOf(task: Task, service: number, { blind }: Settings, known: Knowledge): Ride {
  const trip = tripOf(task, known.typical, blind);
  const place = trip.dropoff && known.places.at(trip.dropoff);
  const groups = groupsOf(trip);
  const discount = discountOver(trip.spanKm);
  return {
    trip,
    groups,
    service: service + known.priorities.of(groups),
    inner: discount * (place ? place.inner.value : known.meanWorth[0]),
    outer: discount * (place ? place.outer.value : known.meanWorth[1]),
  };
}
