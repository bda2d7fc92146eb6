/** What a run comes to for riders, drivers and each firm's books. */
import type { Car } from './cars.ts';
import type { Firm } from './firms.ts';
import { isPrebooked } from './riders.ts';
import type { FleetRun } from './simulate.ts';

/** A pre-booked pick-up is on time if it is no more than this many seconds late. */
export const ON_TIME_SECONDS = 60;

export interface Service {
  readonly riders: number;
  readonly served: number;
  /** 0 if there are no riders. */
  readonly servedShare: number;
  /** The mean wait until pick-up of those who were served. A pre-booked rider waits only from the time it booked for. */
  readonly meanArrivalSeconds: number;
  /** What the riders who were served paid, whoever carried them. */
  readonly fares: number;
  /** Absent if nobody booked ahead. */
  readonly prebooked?: Prebooked;
}

export interface Prebooked {
  readonly riders: number;
  readonly servedShare: number;
  /** These three are of the riders who were served. The last is how long a driver stands waiting at the pick-up. */
  readonly onTimeShare: number;
  readonly meanLateSeconds: number;
  readonly meanEarlySeconds: number;
}

/** The means of what drivers bring in: the fare of an own rider, or the pay for a borrowed ride. */
export interface Earnings {
  readonly mean: number;
  readonly poorestFifth: number;
  readonly worstRatedFifth: number;
  readonly bestRatedFifth: number;
}

/** Of one firm, or of several taken together. */
export interface Books extends Service {
  readonly cars: number;
  /** Rides that its cars gave another firm's riders, and what it received for them. */
  readonly lent: number;
  readonly received: number;
  /** Rides that another firm's cars gave its riders, and what it paid for them. */
  readonly borrowed: number;
  readonly paid: number;
  /** Fares, less what it paid, plus what it received. Drivers' pay and all other costs have still to come out of this. */
  readonly takings: number;
  readonly drivers: Earnings;
  /** Its riders who cancelled on hearing of their wait, and the offers of its riders that drivers declined. */
  readonly cancelled: number;
  readonly declined: number;
}

type Demand = readonly Pick<Firm, 'trips'>[];

function serviceOf(firms: Demand, { days }: Pick<FleetRun, 'days'>, whose: readonly number[]): Service {
  const all = { riders: 0, served: 0, wait: 0, fares: 0 };
  const booked = { riders: 0, served: 0, onTime: 0, late: 0, early: 0 };
  for (const firm of whose) {
    firms[firm]!.trips.forEach((trip, number) => {
      const ride = days[firm]!.rides.of(number);
      all.riders++;
      if (isPrebooked(trip)) booked.riders++;
      if (!ride) return;
      // It is negative when the car came before a pre-booked time.
      const late = ride.time - trip.time + ride.pickupSeconds;
      all.served++;
      all.wait += Math.max(0, late);
      all.fares += trip.reward;
      if (!isPrebooked(trip)) return;
      booked.served++;
      booked.onTime += Number(late <= ON_TIME_SECONDS);
      booked[late > 0 ? 'late' : 'early'] += Math.abs(late);
    });
  }
  const { riders, served, fares } = all;
  const prebooked = {
    riders: booked.riders,
    servedShare: booked.served / booked.riders,
    onTimeShare: booked.onTime / (booked.served || 1),
    meanLateSeconds: booked.late / (booked.served || 1),
    meanEarlySeconds: booked.early / (booked.served || 1),
  };
  return {
    riders,
    served,
    servedShare: served / (riders || 1),
    meanArrivalSeconds: all.wait / (served || 1),
    fares,
    ...(booked.riders > 0 && { prebooked }),
  };
}

/** The books of the firms at these places in the list, taken together. */
export function booksOf(firms: Demand, run: Pick<FleetRun, 'cars' | 'days'>, whose: readonly number[]): Books {
  const isOurs = firms.map((_, firm) => whose.includes(firm));
  const trade = { lent: 0, received: 0, borrowed: 0, paid: 0 };
  const earned = new Float64Array(run.cars.length);
  for (const [owner, { trips }] of firms.entries()) {
    trips.forEach(({ reward }, number) => {
      const ride = run.days[owner]!.rides.of(number);
      if (!ride) return;
      const lender = run.cars[ride.car]!.firm;
      earned[ride.car]! += lender === owner ? reward : ride.payment;
      if (lender !== owner && isOurs[lender]) {
        trade.lent++;
        trade.received += ride.payment;
      }
      if (lender !== owner && isOurs[owner]) {
        trade.borrowed++;
        trade.paid += ride.payment;
      }
    });
  }
  const service = serviceOf(firms, run, whose);
  const cars = run.cars.filter(({ firm }) => isOurs[firm]);
  const total = (count: 'cancelled' | 'declined'): number =>
    whose.reduce((sum, firm) => sum + run.days[firm]![count], 0);
  return {
    cars: cars.length,
    ...service,
    ...trade,
    takings: service.fares + (trade.received - trade.paid),
    drivers: earningsOf(cars, earned),
    cancelled: total('cancelled'),
    declined: total('declined'),
  };
}

function earningsOf(cars: readonly Car[], earned: Float64Array): Earnings {
  const byRating = cars.toSorted((a, b) => a.reputation - b.reputation).map(({ number }) => earned[number]!);
  const fifth = Math.ceil(cars.length / 5);
  const mean = (some: readonly number[]): number => some.reduce((sum, each) => sum + each, 0) / (some.length || 1);
  return {
    mean: mean(byRating),
    poorestFifth: mean(byRating.toSorted((a, b) => a - b).slice(0, fifth)),
    worstRatedFifth: mean(byRating.slice(0, fifth)),
    bestRatedFifth: mean(byRating.slice(-fifth)),
  };
}
