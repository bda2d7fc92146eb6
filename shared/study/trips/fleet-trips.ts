import type { Need } from './3-columns/trip-layout.ts';
import { SHORTEST_SECONDS } from './4-trips/estimates.ts';
import type { TripRow } from './4-trips/trip-pass.ts';
import { coarseTimes, slowTrips } from './5-checks/oddities.ts';
import { missedPeriod } from './5-checks/periods.ts';
import type { TripReadOptions } from './options.ts';
import { type InputNotes, readFleets, type TripFiles } from './reading.ts';
import type { Trip } from './trip.ts';

const LONGEST_SECONDS = 180 * 60;
const NEEDS: Need[] = ['pickup-time', 'order-time', 'ready-time', 'dropoff-time', 'pickup', 'dropoff', 'reward'];

/** Each fleet's trips, sorted by time. Unless the file's own are asked for, ids are t1, t2… and p1, p2… */
export interface FleetTrips extends InputNotes {
  readonly inner: Trip[];
  readonly outer: Trip[];
}

/** The whole trips that begin in the window. Both fleets need fares, as the partner serves its own riders too. */
export async function readFleetTrips(files: TripFiles, options: TripReadOptions): Promise<FleetTrips> {
  const { inner, outer, notes, warn } = await readFleets<Trip, never>(files, options, (kind) =>
    options.byCompany && kind === 'inner'
      ? { needs: [...NEEDS, 'company'], pickup: companyTripOf }
      : { needs: NEEDS, pickup: tripOf },
  );
  for (const fleet of outer ? [inner, outer] : [inner]) {
    fleet.pickup.sort((a, b) => a.time - b.time);
    warn(slowTrips(fleet));
  }
  if (outer?.pickup.length === 0) warn(`${outer.file} gives no outer trips.`);
  const effect = 'The partner then has no riders of its own, so lending looks better than it is.';
  if (outer) warn(missedPeriod(inner, outer.file, outer.pickup, effect, options.timeZone));
  warn(coarseTimes(notes.roundedToSeconds, 'riders come in bursts, which changes the waits and the share served.'));
  return { inner: inner.pickup, outer: outer?.pickup ?? [], ...notes };
}

function tripOf({ cells, pickupTime, dropoffTime, read }: TripRow): Trip | string {
  const seconds = dropoffTime - pickupTime;
  const pickup = read.pickups.locate(cells);
  if (typeof pickup === 'string') return pickup;
  const dropoff = read.dropoffs.locate(cells);
  if (typeof dropoff === 'string') return dropoff;
  const reward = read.rewards.of(cells, pickup, seconds);
  if (typeof reward === 'string') return reward;
  if (Number.isNaN(seconds)) return 'no time';
  if (seconds < 0) return 'drop-off before pick-up';
  if (seconds < SHORTEST_SECONDS) return 'shorter than a minute';
  if (seconds > LONGEST_SECONDS) return 'longer than three hours';
  const [time, orderedAt] = [read.times.due(cells, pickupTime), read.times.ordered(cells)];
  const trip = { id: read.id(cells), time, lat: pickup.lat, lon: pickup.lon, dropoff, reward, seconds };
  return orderedAt < time ? { ...trip, orderedAt } : trip;
}

function companyTripOf(row: TripRow): Trip | string {
  const trip = row.company === '' ? 'no company' : tripOf(row);
  return typeof trip === 'string' ? trip : { ...trip, company: row.company };
}
