import type { Cells } from './2-table/cells.ts';
import { TripPass, type TripReadOptions } from './4-trips/trip-pass.ts';
import { type InputNotes, Reading, type TripFiles } from './reading.ts';
import type { Trip } from './trip.ts';

const SHORTEST_SECONDS = 60;
const LONGEST_SECONDS = 180 * 60;

/** Each fleet's trips, sorted by time. Unless the file's own are asked for, ids are t1, t2… and p1, p2… */
export interface FleetTrips extends InputNotes {
  readonly inner: Trip[];
  readonly outer: Trip[];
}

/** The whole trips that begin in the window. Both fleets need fares, as the partner serves its own riders too. */
export async function readFleetTrips(files: TripFiles, options: TripReadOptions): Promise<FleetTrips> {
  const reading = new Reading(files, options);
  const read = await reading.read((file, header) => new WholeTripsPass(file, header, true));
  const isInCity = reading.cityAround(read.inner.trips);
  const usable = (fleet: typeof read.outer): Trip[] =>
    fleet
      ? reading
          .usable(fleet, 'pickup', fleet.trips, (trip) => isInCity(trip) && isInCity(trip.dropoff))
          .sort((a, b) => a.time - b.time)
      : [];
  const [inner, outer] = [usable(read.inner), usable(read.outer)];

  reading.reviewFares(inner);
  reading.reviewFares(outer);
  if (reading.outerFile && outer.length === 0) reading.warn(`${reading.outerFile.name} gives no outer trips`);
  reading.comparePeriods(
    inner,
    outer,
    'The partner then has no riders of its own, so lending looks better than it is.',
  );
  reading.warnOfRounding(() => 'so riders come in bursts, which changes the waits and the share served');
  return { inner, outer, ...reading.notes };
}

class WholeTripsPass extends TripPass<{ trips: Trip[] }> {
  protected readonly kept = { trips: [] as Trip[] };

  protected takeTrip(cells: Cells, pickupTime: number, dropoffTime: number): void {
    if (this.admits('pickup', pickupTime))
      this.keep('pickup', this.tripAt(cells, pickupTime, dropoffTime - pickupTime), this.kept.trips);
  }

  /** The trip, or the reason why there is none. */
  private tripAt(cells: Cells, time: number, seconds: number): Trip | string {
    const pickup = this.pickups!.locate(cells);
    if (typeof pickup === 'string') return pickup;
    const dropoff = this.dropoffs.locate(cells);
    if (typeof dropoff === 'string') return dropoff;
    const reward = this.rewards.of(cells, pickup, seconds);
    if (typeof reward === 'string') return reward;
    if (Number.isNaN(seconds)) return 'no time';
    if (seconds < 0) return 'drop-off before pick-up';
    if (seconds < SHORTEST_SECONDS) return 'shorter than a minute';
    if (seconds > LONGEST_SECONDS) return 'longer than three hours';
    return { id: this.taskId(cells), time, lat: pickup.lat, lon: pickup.lon, dropoff, reward, seconds };
  }
}
