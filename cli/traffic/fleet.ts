import type { Answer, MarketEvent } from '../../client/index.ts';
import { nearestPairs } from '../../shared/engine/algorithms/nearest.ts';
import { legBetween, type Travel } from '../../shared/engine/travel.ts';
import type { Clock } from '../../shared/live/store/clock.ts';
import type { Car } from '../../shared/study/fleet/cars.ts';
import type { City } from '../../shared/study/fleet/city.ts';
import { type Request, Riders } from '../../shared/study/fleet/riders.ts';
import type { Trip } from '../../shared/study/trips/trip.ts';
import { type Drive, postArrivals, SEND_EVERY_SECONDS } from './drive.ts';
import { carOn, Drivers } from './drivers.ts';
import type { Feed } from './feed.ts';
import type { Outcomes } from './outcomes.ts';
import { Requests } from './requests.ts';

/** In real seconds. A report lasts for several renewals, and no longer, so a run that is stopped leaves no cars behind. */
const [RENEW_SECONDS, REPORT_SECONDS] = [120, 400];
/** The partner serves its own riders this share of a batch before the market's close, so that its sign-offs are in time. */
const PARTNER_LEAD = 0.3;

export type OfferEvent = Extract<MarketEvent, { type: 'assignment.created' }>;

export interface FleetDrive extends Drive {
  /** The inner platform's. */
  readonly feed: Feed;
  readonly cars: readonly Car[];
  readonly taskDuration: number;
  readonly trafficAt: (time: number) => Travel;
  /** The market's, in real seconds. */
  readonly batchSeconds: number;
  /** Whether drivers accept their assignments, and whether they also report their way and their pick-ups. */
  readonly accepts: boolean;
  readonly reportsProgress: boolean;
  /** Real seconds after the last deadline at which to stop waiting for outcomes. */
  readonly graceSeconds: number;
  readonly onAssignment?: (assignment: OfferEvent['data']) => void;
}

/** Plays both platforms of a city against a market, by the rules of the fleet replay, until every rider has an outcome. */
export async function driveFleet(city: City, options: FleetDrive): Promise<Outcomes> {
  const fleet = new LiveFleet(city, options);
  const giveUpAt = city.inner.at(-1)!.time + options.taskDuration + options.graceSeconds * options.speed;
  let isOver = false;
  // The feed is read apart from the sending, so that a slow answer holds up no rider.
  const repeat = async (step: () => unknown): Promise<void> => {
    try {
      while (!isOver && fleet.open.size > 0 && fleet.now() < giveUpAt) {
        await step();
        await options.clock.sleep(SEND_EVERY_SECONDS);
      }
    } finally {
      isOver = true;
    }
  };
  await Promise.all([repeat(() => fleet.move()), repeat(() => fleet.listen())]);
  await fleet.stop();
  return { ...fleet.outcomes, unaccounted: fleet.open.size };
}

class LiveFleet {
  readonly outcomes = { assigned: 0, expired: 0, cancelled: 0 };
  /** The platform's trips that have no outcome yet, by id. */
  readonly open: Map<string, Trip>;
  readonly #city: City;
  readonly #options: FleetDrive;
  readonly #clock: Clock;
  readonly #began: number;
  readonly #riders: Record<Car['kind'], Riders>;
  readonly #drivers: Drivers;
  readonly #cars: Map<string, Car>;
  readonly #requests = new Requests();
  #batch = 0;
  #renewedAt: number;

  constructor(city: City, options: FleetDrive) {
    this.#city = city;
    this.#clock = options.clock;
    this.#began = this.#clock.now();
    this.#renewedAt = this.#began;
    this.#options = {
      ...options,
      onRefused: (arrival, cause) => {
        if (arrival.kind === 'task') this.open.delete(arrival.id);
        options.onRefused?.(arrival, cause);
      },
    };
    this.open = new Map(city.inner.map((trip) => [trip.id, trip]));
    this.#riders = {
      inner: new Riders(city.inner, options.taskDuration),
      outer: new Riders(city.outer, options.taskDuration),
    };
    this.#drivers = new Drivers(options.cars);
    this.#cars = new Map(options.cars.map((car) => [car.id, car]));
  }

  /** The city's time. */
  now(realTime: number = this.#clock.now()): number {
    return this.#city.inner[0]!.time + (realTime - this.#began) * this.#options.speed;
  }

  move(): void {
    const { batchSeconds, reportsProgress } = this.#options;
    const now = this.now();
    const { pickedUp, finished, freed } = this.#drivers.advance(now);
    postArrivals(this.#riders.inner.arrivedBy(now), this.#options, this.#requests);
    const isRenewal = this.#clock.now() - this.#renewedAt > RENEW_SECONDS;
    if (isRenewal) this.#renewedAt = this.#clock.now();
    this.#report(isRenewal ? [...this.#drivers.idle.values()] : freed, REPORT_SECONDS);
    for (const { car, assignmentId } of finished) this.#answer(car, assignmentId, 'complete');
    if (reportsProgress) for (const { car, assignmentId } of pickedUp) this.#answer(car, assignmentId, 'pickup');

    const batch = Math.floor(this.#clock.now() / batchSeconds + PARTNER_LEAD);
    if (batch === this.#batch) return;
    this.#batch = batch;
    this.#serveOwnRiders(now);
    if (!reportsProgress) return;
    const lent = [...this.#drivers.underWay].filter(({ assignmentId }) => assignmentId);
    this.#report(
      lent.map((journey) => carOn(journey, now)),
      REPORT_SECONDS,
    );
  }

  async listen(): Promise<void> {
    for (const event of await this.#options.feed.unread()) {
      if (event.type === 'assignment.created') this.#take(event);
      if (event.type === 'task.expired' && this.open.delete(event.data.taskId)) this.outcomes.expired++;
      if (event.type === 'task.cancelled' && this.open.delete(event.data.taskId)) this.outcomes.cancelled++;
    }
  }

  /** Ends the rides that are under way, and takes every car off duty. */
  async stop(): Promise<void> {
    const { finished } = this.#drivers.advance(Infinity);
    await this.#requests.finish();
    this.#report([...this.#drivers.idle.values()], 0.001);
    await this.#requests.finish();
    for (const { car, assignmentId } of finished) this.#answer(car, assignmentId, 'complete');
    await this.#requests.finish();
  }

  #take({ data, timestamp }: OfferEvent): void {
    const [ours, car] = [this.#cars.get(data.workerId), this.#drivers.idle.get(data.workerId)];
    // The partner sent this car to a rider of its own while the batch was closing.
    if (ours && !car) {
      this.#answer(ours, data.assignmentId, 'decline');
      return;
    }
    this.#options.onAssignment?.(data);
    const trip = this.open.get(data.taskId);
    if (this.open.delete(data.taskId)) this.outcomes.assigned++;
    if (!car) return;
    if (this.#options.accepts) this.#answer(car, data.assignmentId, 'accept');
    // A task that someone else posted is theirs to complete.
    if (trip) this.#send(car, trip, this.now(Date.parse(timestamp) / 1000), data.assignmentId);
  }

  #serveOwnRiders(now: number): void {
    const riders = this.#riders.outer;
    riders.advance(now);
    const workers = [...this.#drivers.idle.values()].filter(({ kind }) => kind === 'outer');
    const pairs = nearestPairs(
      { tasks: riders.waiting, workers, roads: this.#options.trafficAt(now).roads },
      () => true,
    );
    riders.remove(pairs.map(({ task }) => task));
    for (const { task, worker } of pairs) this.#send(worker as Car, this.#city.outer[(task as Request).number]!, now);
    for (const { worker } of pairs) this.#requests.add(this.#options.outer!.signOffWorker(worker.id));
  }

  #send(car: Car, trip: Trip, startsAt: number, assignmentId?: string): void {
    const picksUpAt = startsAt + legBetween(car, trip, this.#options.trafficAt(startsAt)).seconds;
    this.#drivers.send({ car, trip, startsAt, picksUpAt, assignmentId });
  }

  #report(cars: readonly Car[], realSeconds: number): void {
    const reports = cars.map((car) => ({ ...car, time: 0, deadline: realSeconds * this.#options.speed }));
    postArrivals(reports, this.#options, this.#requests);
  }

  #answer({ kind }: Car, assignmentId: string | undefined, action: Exclude<Answer['action'], 'fail'>): void {
    if (assignmentId) this.#requests.add(this.#options[kind]!.postAnswers({ assignmentId, action }));
  }
}
