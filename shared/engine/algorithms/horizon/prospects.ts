import { borrowingIn, isBorrowed, paysForTrip } from '../../eligibility.ts';
import type { Weights } from '../../matching/near-pairs.ts';
import type { Batch, Task } from '../../model.ts';
import { payable } from '../../pricing.ts';
import type { Settings } from '../../settings.ts';
import { Timetable } from '../../timetable.ts';
import { detourIn } from '../../travel.ts';
import { Candidates } from './candidates.ts';
import {
  BORROWING,
  CLAIM,
  CLAIM_ON_WAIT,
  DISCOUNT_PER_KM,
  discountOver,
  LAST_RESORT,
  LEAVING,
  OVERDUE,
  PROMISED,
  SERVICE,
} from './constants.ts';
import type { Knowledge } from './knowledge.ts';
import { groupsOf } from './priorities.ts';
import { type Trip, tripOf } from './trips.ts';
import { waitCharge } from './wait.ts';

interface Ride extends Pick<Task, 'platform'> {
  readonly trip: Trip;
  readonly groups: readonly number[];
  /** What it is worth whoever serves it, and how much less if that is a borrowed worker. */
  readonly service: number;
  readonly borrowing: number;
  /** How much more it is worth with a worker at the end of a shift. */
  readonly forLeaving: number;
  readonly waitPerKm: number;
  /** All its weights are scaled by this, which is less than 1 if it lies ahead. */
  readonly urgency: number;
  /** What each kind of worker will be worth at its end, seen from its start. */
  readonly inner: number;
  readonly outer: number;
}

/** Weighs a pair by what it earns now, plus what its worker will be worth afterwards, less what it is worth where it is. */
export class Prospects implements Weights {
  readonly rides: readonly Ride[];
  readonly candidates: Candidates;
  readonly heaviest: number;
  readonly isBusy: Weights['isBusy'];
  readonly #batch: Batch;
  readonly #timetable: Timetable | undefined;
  /** Only an exchange charges for borrowing. */
  readonly #isChargedFor: ((t: number, w: number) => boolean) | undefined;
  readonly #discountPerKm: number;
  /** For each task, what its best conceivable worker would weigh at no distance. */
  readonly #ceilings: readonly number[];

  constructor(batch: Batch, settings: Settings, known: Knowledge) {
    const detour = detourIn(batch);
    const { perKm, credit } = waitCharge(known.pickupKm / detour, known.servedShare, settings.favourReputation);
    const timetable = settings.planAhead ? new Timetable(batch, settings) : undefined;
    this.#batch = batch;
    this.#timetable = timetable;
    this.isBusy = timetable?.isBusy;
    this.#isChargedFor = settings.exchange ? borrowingIn(batch) : undefined;
    this.#discountPerKm = DISCOUNT_PER_KM / detour;
    this.rides = batch.tasks.map((task, t) =>
      rideOf(
        task,
        batch.now,
        { service: SERVICE + credit, waitPerKm: perKm / detour, urgency: timetable?.urgency(t) ?? 1 },
        settings,
        known,
      ),
    );
    this.candidates = new Candidates(batch, settings, known);
    const { mostGain, mostScale } = this.candidates;
    this.#ceilings = this.rides.map(
      ({ trip, service, forLeaving, inner, outer }) =>
        service + trip.reward * mostGain + Math.max(inner, outer) * mostScale + forLeaving,
    );
    this.heaviest = this.#ceilings.reduce((most, ceiling) => Math.max(most, ceiling), 0);
  }

  of(t: number, w: number, km: number, toBeat = 0): number {
    const costKm = this.#timetable?.costKm(t, w, km) ?? km;
    if (costKm === Infinity) return -Infinity;
    const ride = this.rides[t]!;
    // Most pairs in range are too poor even by their task's ceiling. Of a borrowed worker, that shows before it is judged.
    const ceiling = this.#ceilings[t]!;
    const wait = ride.waitPerKm * costKm;
    if (this.#isChargedFor?.(t, w) && ride.urgency * Math.max(ceiling - wait - ride.borrowing, LAST_RESORT) < toBeat)
      return 0;
    const candidate = this.candidates.at(w);
    const most = ceiling - candidate.stay;
    if (most < SERVICE && toBeat > 0 && ride.urgency * (most - wait) < toBeat) return 0;
    const { kind, gain, costPerKm, payShare, scale, stay, turn, leaving, toll } = candidate;
    const borrowed = isBorrowed(ride, candidate);
    const afterwards = ((kind === 'inner' ? ride.inner : ride.outer) * scale) / (1 + this.#discountPerKm * km);
    const beforeWait =
      ride.service + ride.trip.reward * gain - costPerKm * km + afterwards - stay - (borrowed ? toll : 0);
    const handicap = turn + (borrowed ? ride.borrowing : 0);
    // No wait is so long that the rider would rather have nobody.
    const lastResort = beforeWait >= SERVICE ? LAST_RESORT / (1 + costKm + handicap) : 0;
    const weight = ride.urgency * Math.max(beforeWait - wait - handicap + ride.forLeaving * leaving, lastResort);
    if (!borrowed || weight < toBeat) return weight;
    const { tasks, workers, minorUnit } = this.#batch;
    return paysForTrip(workers[w]!, payable(tasks[t]!.reward * payShare, minorUnit), km) ? weight : -Infinity;
  }

  reachKm(t: number, scaled: number): number {
    const { waitPerKm, urgency } = this.rides[t]!;
    const weight = scaled / urgency;
    const costKm = Math.max((this.#ceilings[t]! - weight) / waitPerKm, LAST_RESORT / weight - 1);
    return this.#timetable?.reachKm(t, costKm) ?? costKm;
  }
}

function rideOf(
  task: Task,
  now: number,
  usual: Pick<Ride, 'service' | 'waitPerKm' | 'urgency'>,
  { blind, exchange, planAhead }: Settings,
  known: Knowledge,
): Ride {
  const trip = tripOf(task, known.typical, blind);
  const place = trip.dropoff && known.places.at(trip.dropoff);
  const groups = groupsOf(trip);
  const discount = discountOver(trip.spanKm);
  const claim = known.firms?.claimOf(task) ?? 0;
  const promised = planAhead ? promiseOf(task, now) : 0;
  return {
    platform: task.platform,
    trip,
    groups,
    service: usual.service + known.priorities.of(groups) + CLAIM * claim + promised,
    borrowing: exchange ? BORROWING : 0,
    forLeaving: promised > 0 ? LEAVING : 0,
    waitPerKm: usual.waitPerKm * (1 + CLAIM_ON_WAIT * claim),
    urgency: usual.urgency,
    inner: discount * (place ? place.inner.value : known.meanWorth[0]),
    outer: discount * (place ? place.outer.value : known.meanWorth[1]),
  };
}

function promiseOf({ pickupAt }: Task, now: number): number {
  if (pickupAt === undefined) return 0;
  return now > pickupAt ? PROMISED + OVERDUE : PROMISED;
}
