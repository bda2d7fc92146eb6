import type { Task } from '../../engine/model.ts';
import type { TimedAssignment } from '../replay/run.ts';
import { type Totals, totalsOf } from '../replay/totals.ts';
import { type Books, booksOf } from './books.ts';
import type { City } from './city.ts';
import type { Ride } from './rides.ts';
import type { FleetRun } from './simulate.ts';
import { type Tenth, tenthsOf } from './tenths.ts';

/** Of the partner's own riders, and its own fares with what it is paid for the platform's. */
export type PartnerTotals = Pick<Books, 'servedShare' | 'takings'>;

/** The platform's, in a one-way market. */
export interface FleetTotals
  extends Totals,
    Pick<Books, 'servedShare' | 'fares' | 'meanArrivalSeconds' | 'drivers' | 'prebooked' | 'cancelled' | 'declined'> {
  readonly servedShareOf: Readonly<Record<Tenth, number>>;
  readonly partner: PartnerTotals;
}

export type FleetAssignment = Omit<TimedAssignment, 'bonus'> & Pick<Ride, 'pickupSeconds'>;

/** A firm's rides in order of request, each made up as it is asked for. A car stands where it came on duty. */
export function* assignmentsOf(trips: City['inner'], run: FleetRun, firm: number = 0): Generator<FleetAssignment> {
  const { rides, platform } = run.days[firm]!;
  for (const [number, { id, time, lat, lon, reward }] of trips.entries()) {
    const ride = rides.of(number);
    if (!ride) continue;
    const task: Task = { kind: 'task', id, time, deadline: ride.time, lat, lon, reward, platform };
    const { car, pickupKm, pickupSeconds, payment } = ride;
    yield { task, worker: run.cars[car]!, distanceKm: pickupKm, payment, time: ride.time, pickupSeconds };
  }
}

export function fleetTotalsOf(city: City, run: FleetRun, omega: number): FleetTotals {
  const { servedShare, fares, meanArrivalSeconds, drivers, prebooked, cancelled, declined } = oneWayBooks(city, run, 0);
  const shares = Object.entries(tenthsOf(city.inner)).map(([tenth, trips]) => [
    tenth,
    trips.filter((trip) => run.days[0]!.rides.of(trip)).length / trips.length,
  ]);
  return {
    ...totalsOf(assignmentsOf(city.inner, run), omega),
    servedShare,
    fares,
    meanArrivalSeconds,
    servedShareOf: Object.fromEntries(shares),
    partner: partnerTotalsOf(city, run),
    drivers,
    cancelled,
    declined,
    ...(prebooked && { prebooked }),
  };
}

export function partnerTotalsOf(city: City, run: FleetRun): PartnerTotals {
  const { servedShare, takings } = oneWayBooks(city, run, 1);
  return { servedShare, takings };
}

/** The platform is firm 0, and its partner firm 1. */
export function oneWayBooks(city: City, run: FleetRun, firm: 0 | 1): Books {
  return booksOf([{ trips: city.inner }, { trips: city.outer }], run, [firm]);
}
