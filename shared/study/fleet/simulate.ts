import { nearestPairs } from '../../engine/algorithms/nearest.ts';
import type { Decision, Memory } from '../../engine/decision.ts';
import { boundingArea } from '../../engine/geo.ts';
import type { Batch, Pair } from '../../engine/model.ts';
import type { Settings } from '../../engine/settings.ts';
import { legBetween, type Travel } from '../../engine/travel.ts';
import { closeAfter, closeAtOrAfter } from '../replay/closes.ts';
import { Counts, type Run } from '../replay/run.ts';
import { type Car, Cars, startingCars } from './cars.ts';
import type { City } from './city.ts';
import type { FleetOptions } from './options.ts';
import { type Request, Riders } from './riders.ts';
import { Rides } from './rides.ts';
import { trafficOf } from './traffic.ts';

export type Decide = (batch: Batch, settings: Settings, memory: Memory) => Decision;

export interface FleetRun {
  /** Each car as it came on duty. */
  readonly cars: readonly Car[];
  /** What became of each platform's riders. */
  readonly inner: Rides;
  readonly outer: Rides;
  readonly counts: Omit<Run, 'assignments'>;
}

interface Platform {
  readonly trips: City['inner'];
  readonly riders: Riders;
  readonly cars: Cars;
  readonly rides: Rides;
}

/**
 * Runs a city with cars that stay on duty. In each batch the partner first serves its own riders, by `nearest`, and
 * then `decide` has the platform's riders and every car that is left. With no `decide`, the partner runs alone.
 */
export function simulate(city: City, options: FleetOptions, settings: Settings, decide?: Decide): FleetRun {
  const { batchSeconds, batchSize } = settings;
  const cars = startingCars(city, options, settings.seed);
  const trafficAt = trafficOf(city.inner, options.roads);
  const area = boundingArea(city.inner);
  const maxReward = city.inner.reduce((most, { reward }) => Math.max(most, reward), 0);
  const platform = (kind: Car['kind'], trips: City['inner']): Platform => ({
    trips,
    riders: new Riders(trips, options.taskDuration),
    cars: new Cars(cars.filter((car) => car.kind === kind)),
    rides: new Rides(trips.length),
  });
  const [inner, outer] = [platform('inner', decide ? city.inner : []), platform('outer', city.outer)];

  function carryOut(
    whose: Platform,
    pairs: readonly (Pair & { payment?: number })[],
    now: number,
    travel: Travel,
  ): void {
    for (const { task, worker, payment = 0 } of pairs) {
      const [{ number }, car] = [task as Request, worker as Car];
      const trip = whose.trips[number]!;
      const { km, seconds } = legBetween(car, task, travel);
      whose.rides.add(number, { car: car.number, time: now, pickupKm: km, pickupSeconds: seconds, payment });
      (car.kind === 'inner' ? inner : outer).cars.send(car, trip.dropoff, now + seconds + trip.seconds);
    }
    whose.riders.remove(pairs.map(({ task }) => task));
  }

  const counts = new Counts();
  let memory: Memory = {};
  const closeForNextRider = (): number =>
    closeAtOrAfter(Math.min(inner.riders.nextTime, outer.riders.nextTime), batchSeconds);
  for (let close = closeForNextRider(); close < Infinity; ) {
    const now = Math.min(close, inner.riders.timeOf(batchSize));
    const nextClose = closeAfter(now, batchSeconds);
    const travel = trafficAt(now);
    const { speed, pace, roads } = travel;
    for (const { riders, cars } of [inner, outer]) {
      riders.advance(now);
      cars.advance(now);
    }

    if (outer.riders.waiting.length > 0) {
      carryOut(
        outer,
        nearestPairs({ tasks: outer.riders.waiting, workers: outer.cars.idle, roads }, () => true),
        now,
        travel,
      );
    }
    if (decide) {
      const [tasks, workers] = [inner.riders.waiting, inner.cars.idle.concat(outer.cars.idle)];
      const batch = { now, nextClose, area, maxReward, tasks, workers, pace, roads };
      const decision = decide(batch, { ...settings, speed: options.speed ?? speed }, memory);
      carryOut(inner, decision.assignments, now, travel);
      inner.riders.remove(decision.dropped);
      counts.add(decision);
      memory = decision.memory;
    }
    close = inner.riders.waiting.length + outer.riders.waiting.length > 0 ? nextClose : closeForNextRider();
  }
  return { cars, inner: inner.rides, outer: outer.rides, counts: counts.total(settings) };
}
