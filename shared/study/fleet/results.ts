import type { Task } from '../../engine/model.ts';
import type { TimedAssignment } from '../replay/run.ts';
import { type Totals, totalsOf } from '../replay/totals.ts';
import type { City } from './city.ts';
import type { Ride } from './rides.ts';
import type { FleetRun } from './simulate.ts';
import { type Tenth, tenthsOf } from './tenths.ts';

export interface PartnerTotals {
  /** Of its own riders. 0 if it has none. */
  readonly servedShare: number;
  /** Its own fares, and what it is paid for the platform's riders. */
  readonly takings: number;
}

export interface FleetTotals extends Totals {
  readonly servedShare: number;
  /** The rewards of the platform's riders who were served. */
  readonly fares: number;
  /** From request to pick-up. */
  readonly meanArrivalSeconds: number;
  readonly servedShareOf: Readonly<Record<Tenth, number>>;
  readonly partner: PartnerTotals;
}

/** The platform's rides in order of request, each made up as it is asked for. A car stands where it came on duty. */
export function* assignmentsOf(
  { inner }: City,
  run: FleetRun,
): Generator<Omit<TimedAssignment, 'bonus'> & Pick<Ride, 'pickupSeconds'>> {
  for (const [number, { id, time, lat, lon, reward }] of inner.entries()) {
    const ride = run.inner.of(number);
    if (!ride) continue;
    const task: Task = { kind: 'task', id, time, deadline: ride.time, lat, lon, reward };
    const { car, pickupKm, pickupSeconds, payment } = ride;
    yield {
      task,
      worker: run.cars[car]!,
      distanceKm: pickupKm,
      payment,
      time: ride.time,
      pickupSeconds,
    };
  }
}

export function fleetTotalsOf(city: City, run: FleetRun, omega: number): FleetTotals {
  const totals = totalsOf(assignmentsOf(city, run), omega);
  let [fares, paid, pickupSeconds] = [0, 0, 0];
  for (let number = 0; number < city.inner.length; number++) {
    const ride = run.inner.of(number);
    if (!ride) continue;
    fares += city.inner[number]!.reward;
    paid += ride.payment;
    pickupSeconds += ride.pickupSeconds;
  }
  const shares = Object.entries(tenthsOf(city.inner)).map(([tenth, trips]) => [
    tenth,
    trips.filter((trip) => run.inner.of(trip)).length / trips.length,
  ]);
  return {
    ...totals,
    servedShare: totals.assigned / city.inner.length,
    fares,
    meanArrivalSeconds: totals.meanWaitSeconds + pickupSeconds / (totals.assigned || 1),
    servedShareOf: Object.fromEntries(shares),
    partner: partnerTotalsOf(city, run, paid),
  };
}

export function partnerTotalsOf({ outer }: City, run: FleetRun, paid: number): PartnerTotals {
  const served = outer.filter((_, number) => run.outer.of(number));
  return {
    servedShare: served.length / (outer.length || 1),
    takings: served.reduce((sum, { reward }) => sum + reward, paid),
  };
}
