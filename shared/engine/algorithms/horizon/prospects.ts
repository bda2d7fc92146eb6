import { isWorthTheTrip } from '../../eligibility.ts';
import { utilityTerms } from '../../matching/exact-pairs.ts';
import type { Weights } from '../../matching/near-pairs.ts';
import type { Batch, Task } from '../../model.ts';
import { payable } from '../../pricing.ts';
import type { Settings } from '../../settings.ts';
import type { Learning } from './learning.ts';
import type { Places, Worth } from './places.ts';
import type { Priorities } from './priorities.ts';
import { type Trip, tripOf } from './trips.ts';

// Money is in mean rewards. Time is in kilometres: the distance that a worker would cover in it. So the same constants
// suit cars and bicycles, rush hour and night, and a wrong `speed` matters little.

/** What serving anyone at all is worth, and what each kilometre of the rider's wait takes off that. */
const SERVICE = 1.9;
const WAIT_PER_KM = 0.7;
/** Added for a rider who will be gone by the next close. */
const LAST_CHANCE = 0.2;
/** The weight of the pair's own utility, and the share of a reward that this utility usually is. */
const UTILITY = 1.4;
const USUAL_GAIN = 0.5;
/** When workers are short, this share of a partner's base payment counts again, so that lending goes on paying. */
const PARTNER_SHARE = 0.5;
/** Workers are short, in full, once those who come free are worth this much. */
const SHORT_WORTH = 0.7;
/** How fast the future fades. */
const DISCOUNT_PER_KM = 0.33;
/** A worker who has waited long is proof that its place is worth less than was thought. */
const DOUBT_PER_IDLE_KM = 0.5;
/** A pair whose only fault is a long wait keeps about this weight, so that it is made when there is no other. */
const LAST_RESORT = 1e-3;

export function discountOver(km: number): number {
  return Math.exp(-DISCOUNT_PER_KM * km);
}

/** What is known of the city as a batch closes. */
export interface Knowledge extends Pick<Learning, 'typical' | 'meanWorth'> {
  readonly places: Places;
  readonly priorities: Priorities;
  readonly kmPerSecond: number;
}

interface Ride {
  readonly trip: Trip;
  /** What it is worth whoever serves it. */
  readonly service: number;
  /** What each kind of worker will be worth at its end, seen from its start. */
  readonly inner: number;
  readonly outer: number;
}

interface Candidate {
  readonly worth: Worth;
  /** A task adds `reward * gain - costPerKm * distance` of utility. */
  readonly gain: number;
  readonly costPerKm: number;
  readonly payShare: number;
  /** The worker's worth over that of a usual one in the same place. */
  readonly scale: number;
  /** What a usual worker is worth if it stays for the next batch, and what this one is. */
  readonly usualStay: number;
  readonly stay: number;
}

/** Weighs a pair by what it earns now, plus what its worker will be worth afterwards, less what it is worth where it is. */
export class Prospects implements Weights {
  readonly rides: readonly Ride[];
  readonly candidates: readonly Candidate[];
  readonly heaviest: number;
  readonly #batch: Batch;
  /** For each task, what its best conceivable worker would weigh at no distance. */
  readonly #ceilings: readonly number[];

  constructor(batch: Batch, settings: Settings, known: Knowledge) {
    this.#batch = batch;
    this.rides = batch.tasks.map((task) => rideOf(task, batch, settings, known));
    this.candidates = candidatesOf(batch, settings, known);
    let [gain, scale, stay] = [0, 0, Infinity];
    for (const candidate of this.candidates) {
      gain = Math.max(gain, candidate.gain);
      scale = Math.max(scale, candidate.scale);
      stay = Math.min(stay, candidate.stay);
    }
    this.#ceilings = this.rides.map(
      ({ trip, service, inner, outer }) => service + trip.reward * gain + Math.max(inner, outer) * scale - stay,
    );
    this.heaviest = this.#ceilings.reduce((most, ceiling) => Math.max(most, ceiling), 0);
  }

  of(t: number, w: number, km: number): number {
    const ride = this.rides[t]!;
    const { gain, costPerKm, payShare, scale, stay } = this.candidates[w]!;
    const worker = this.#batch.workers[w]!;
    const isInner = worker.kind === 'inner';
    if (
      !isInner &&
      !isWorthTheTrip(worker, payable(this.#batch.tasks[t]!.reward * payShare, this.#batch.minorUnit), km)
    )
      return 0;
    const afterwards = ((isInner ? ride.inner : ride.outer) * scale) / (1 + DISCOUNT_PER_KM * km);
    const beforeWait = ride.service + ride.trip.reward * gain - costPerKm * km + afterwards - stay;
    const weight = beforeWait - WAIT_PER_KM * km;
    // No wait is so long that the rider would rather have nobody.
    const lastResort = beforeWait >= SERVICE ? LAST_RESORT / (1 + km) : 0;
    return Math.max(weight, lastResort);
  }

  reachKm(t: number, weight: number): number {
    return Math.max((this.#ceilings[t]! - weight) / WAIT_PER_KM, LAST_RESORT / weight - 1);
  }
}

function rideOf(task: Task, { nextClose }: Batch, { blind }: Settings, known: Knowledge): Ride {
  const trip = tripOf(task, known.typical, blind);
  const place = trip.dropoff && known.places.at(trip.dropoff);
  const discount = discountOver(trip.spanKm);
  return {
    trip,
    service: SERVICE + known.priorities.of(trip) + (task.deadline < nextClose ? LAST_CHANCE : 0),
    inner: discount * (place ? place.inner.value : known.meanWorth[0]),
    outer: discount * (place ? place.outer.value : known.meanWorth[1]),
  };
}

function candidatesOf({ workers, now, nextClose }: Batch, settings: Settings, known: Knowledge): Candidate[] {
  const { places, kmPerSecond, typical, meanWorth } = known;
  const untilNext = discountOver(Math.min(nextClose - now, settings.batchSeconds) * kmPerSecond);
  // With workers to spare, passing over the nearest for one who earns more only makes the rider wait.
  const shortness = Math.max(0.02, Math.min(1, Math.max(...meanWorth) / SHORT_WORTH));
  return workers.map((worker) => {
    const terms = utilityTerms(worker, settings);
    const lending = worker.kind === 'outer' ? shortness * PARTNER_SHARE * settings.alpha * worker.reputation : 0;
    const gain = UTILITY * (USUAL_GAIN + shortness * (terms.gain + lending - USUAL_GAIN));
    const scale = (SERVICE + gain) / (SERVICE + UTILITY * USUAL_GAIN);
    const worth = places.at(worker)[worker.kind];
    const usualStay = worth.value * untilNext;
    const stay = (usualStay * scale) / (1 + DOUBT_PER_IDLE_KM * Math.max(0, now - worker.time) * kmPerSecond);
    const costPerKm = (UTILITY * shortness * terms.costPerKm) / typical.reward;
    return { worth, gain, costPerKm, payShare: terms.payShare, scale, usualStay, stay };
  });
}
