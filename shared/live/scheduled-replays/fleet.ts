import type { AlgorithmName } from '../../engine/algorithms/index.ts';
import { startingCars } from '../../study/fleet/cars.ts';
import type { City } from '../../study/fleet/city.ts';
import type { FleetOptions } from '../../study/fleet/options.ts';
import { prebookedCity } from '../../study/fleet/prebooking.ts';
import { type FleetResult, fleetDocument, replayFleet } from '../../study/fleet/replay.ts';
import { type Ride, Rides } from '../../study/fleet/rides.ts';
import type { FleetRun } from '../../study/fleet/simulate.ts';
import type { Day } from '../../study/fleet/streets.ts';
import { readFleetTrips } from '../../study/trips/fleet-trips.ts';
import { dayWindow } from '../../study/trips/window.ts';
import type { ReplayKind } from './kind.ts';
import { type ReplayOptions, settingsOf } from './options.ts';
import { withFiles } from './sources.ts';

/** The cars are left out, as they follow from the seed. */
interface StoredRun extends Pick<FleetRun, 'counts'> {
  readonly result: FleetResult;
  /** For each of a platform's trips. */
  readonly inner: readonly (Ride | null)[];
  readonly outer: readonly (Ride | null)[];
}

/** A replay of cars that stay on duty. Its options hold no market, and only algorithms that a market can run. */
export const fleetReplay: ReplayKind<City, StoredRun> = {
  things: 'trips',
  sizeOf: ({ inner, outer }) => inner.length + outer.length,

  async read(services, { plan: { files, options }, date }) {
    const window = dayWindow(date, options.timeZone);
    const city = await withFiles(services, files!, (opened) => readFleetTrips(opened, { ...options, window }));
    return prebookedCity(city, options.prebooked, options.seed);
  },

  run(city, algorithm: AlgorithmName, options) {
    const { result, run } = replayFleet(city, algorithm, fleetOf(options), settingsOf(options));
    const listed = (trips: City['inner'], firm: number) =>
      trips.map((_, trip) => run.days[firm]!.rides.of(trip) ?? null);
    return { result, counts: run.counts, inner: listed(city.inner, 0), outer: listed(city.outer, 1) };
  },

  async report(city, runs, subject, written) {
    const { renderFleetReport } = await import('../../study/report/fleet/report.ts');
    const [options, { settings }] = [fleetOf(written), subject];
    const cars = startingCars(city, options, settings.seed);
    const replays = runs.map(({ result, counts, inner, outer }) => ({
      result,
      run: { cars, counts, days: [dayOf(inner, result), dayOf(outer, {})] },
    }));
    const results = runs.map(({ result }) => result);
    return {
      document: fleetDocument(city, options, settings, results),
      page: renderFleetReport({ ...subject, city, options, replays }),
    };
  },
};

function fleetOf({
  innerFleet = 0,
  outerFleet = 0,
  taskDuration,
  radius,
  unitCost,
  speed,
  realistic,
  pickupLead,
}: ReplayOptions): FleetOptions {
  return { innerFleet, outerFleet, taskDuration, radius, unitCost, speed, realistic, pickupLead };
}

/** A run that was stored before riders could cancel has no counts. */
function dayOf(list: StoredRun['inner'], { cancelled = 0, declined = 0 }: Partial<FleetResult>): Day {
  const rides = new Rides(list.length);
  for (const [trip, ride] of list.entries()) if (ride) rides.add(trip, ride);
  return { rides, cancelled, declined };
}
