import type { Client, MarketEvent } from '../../../client/index.ts';
import { nearestPairs } from '../../../shared/engine/algorithms/nearest.ts';
import { legBetween, type Travel } from '../../../shared/engine/travel.ts';
import type { Car } from '../../../shared/study/fleet/cars.ts';
import { pickupsOf, postedTrips } from '../../../shared/study/fleet/firms.ts';
import { PEOPLE, People } from '../../../shared/study/fleet/people.ts';
import { type Request, Riders } from '../../../shared/study/fleet/riders.ts';
import { Rides } from '../../../shared/study/fleet/rides.ts';
import { Roaming } from '../../../shared/study/fleet/roaming.ts';
import type { Day } from '../../../shared/study/fleet/streets.ts';
import { trafficOf } from '../../../shared/study/fleet/traffic.ts';
import type { Outcomes } from '../outcomes.ts';
import { Sender } from '../sender.ts';
import { carOn, Drivers, type Journey } from './drivers.ts';
import type { FleetDrive, LiveFirm, OfferEvent } from './options.ts';

/** In real seconds. A position holds for several renewals and no longer, so a run that is stopped leaves no cars behind. */
const [RENEW_SECONDS, POSITION_SECONDS] = [120, 400];
/** A position that holds so briefly takes a car off duty, and unlike a sign-off it can go in an array. */
const OFF_DUTY_SECONDS = 0.001;
/** What must be known at a batch's close is sent this share of a batch before it. */
const LEAD = 0.3;

interface Fleet extends LiveFirm, Day {
  readonly riders: Riders;
  /** The riders who have been posted and have no outcome yet, by the id of their task. */
  readonly open: Map<string, Request>;
  readonly carNumbers: ReadonlyMap<string, number>;
  readonly roaming?: Roaming;
}

/** The replay's `Streets`, with a live market for its dispatcher. */
export class LiveStreets {
  readonly outcomes: Outcomes;
  readonly #options: FleetDrive;
  readonly #fleets: readonly Fleet[];
  readonly #drivers: Drivers;
  readonly #people: People | undefined;
  readonly #sender: Sender;
  readonly #trafficAt: (time: number) => Travel;
  /** In real seconds. */
  readonly #batchSeconds: number;
  readonly #began: { readonly real: number; readonly city: number };
  /** An offer across two firms is in the feeds of both. */
  readonly #heardOffers = new Set<string>();
  #batch = 0;
  #renewedAt: number;

  constructor(firms: readonly LiveFirm[], options: FleetDrive) {
    const { cars, rules, seed, clock } = options;
    const people = rules.realistic ? new People(seed) : undefined;
    const posted = postedTrips(firms);
    this.#fleets = firms.map((one, firm) => ({
      ...one,
      riders: new Riders(one.trips, rules.taskDuration, { firm, pickupLead: rules.pickupLead }),
      open: new Map(),
      carNumbers: new Map(cars.filter((car) => car.firm === firm).map(({ id, number }) => [id, number])),
      roaming: people && new Roaming(people, pickupsOf(firms, firm)),
      rides: new Rides(one.trips.length),
      cancelled: 0,
      declined: 0,
    }));
    this.outcomes = { assigned: 0, expired: 0, cancelled: 0, unaccounted: posted.length };
    this.#options = options;
    this.#drivers = new Drivers(cars);
    this.#people = people;
    this.#sender = new Sender({
      ...options,
      onRefused: (arrival, cause) => {
        if (arrival.kind === 'task') this.#end((arrival as Request).firm, arrival.id);
        options.onRefused?.(arrival, cause);
      },
    });
    this.#trafficAt = trafficOf(posted, rules.roads);
    this.#batchSeconds = firms[0]!.account.market.batchSeconds;
    const firstRider = Math.min(
      ...this.#fleets.map(({ riders, onlyLends }) => (onlyLends ? Infinity : riders.nextTime)),
    );
    this.#began = { real: clock.now(), city: firstRider };
    this.#renewedAt = clock.now();
  }

  get days(): Day[] {
    return this.#fleets.map(({ rides, cancelled, declined }) => ({ rides, cancelled, declined }));
  }

  /** The city's time. */
  now(realTime: number = this.#options.clock.now()): number {
    return this.#began.city + (realTime - this.#began.real) * this.#options.speed;
  }

  /** Sends all that has fallen due. */
  move(): void {
    const { clock, tellsProgress } = this.#options;
    const now = this.now();
    const { pickedUp, finished, freed } = this.#drivers.advance(now);
    for (const fleet of this.#fleets) if (!fleet.onlyLends) this.#postRiders(fleet, now);
    const isRenewal = clock.now() - this.#renewedAt > RENEW_SECONDS;
    if (isRenewal) this.#renewedAt = clock.now();
    for (const car of isRenewal ? this.#drivers.idle.values() : freed) this.#postCar(car);
    if (tellsProgress) for (const journey of pickedUp) this.#answer(journey, 'pickup');
    for (const journey of finished) this.#answer(journey, 'complete');

    const batch = Math.floor(clock.now() / this.#batchSeconds + LEAD);
    if (batch === this.#batch) return;
    this.#batch = batch;
    this.#roam(now);
    for (const [firm, { onlyLends }] of this.#fleets.entries()) if (onlyLends) this.#serveOwnRiders(firm, now);
    if (!tellsProgress) return;
    for (const journey of this.#drivers.underWay) if (journey.assignmentId) this.#postCar(carOn(journey, now));
  }

  /** Takes an event from the feed of `firm`. */
  hear(firm: number, event: MarketEvent): void {
    if (event.type === 'assignment.created') this.#takeOffer(event);
    if (event.type === 'task.expired') this.#end(firm, event.data.taskId, 'expired');
    if (event.type === 'task.cancelled') this.#end(firm, event.data.taskId, 'cancelled');
  }

  /** Ends the rides that are under way, and takes every car off duty. */
  async stop(): Promise<void> {
    const { finished } = this.#drivers.advance(Infinity);
    for (const car of this.#drivers.idle.values()) this.#postCar(car, OFF_DUTY_SECONDS);
    await this.#sender.finish();
    for (const journey of finished) this.#answer(journey, 'complete');
    await this.#sender.finish();
  }

  #postRiders({ riders, open, account }: Fleet, now: number): void {
    for (const rider of riders.arrivedBy(now)) {
      const { pickupAt } = rider;
      const realPickupAt = pickupAt && this.#began.real + (pickupAt - this.#began.city) / this.#options.speed;
      open.set(rider.id, rider);
      this.#sender.post(account.client, { ...rider, time: pickupAt ?? rider.time }, realPickupAt);
    }
  }

  #takeOffer({ data, timestamp }: OfferEvent): void {
    const { assignmentId, taskId, ownerId, partnerId, workerId, payment } = data;
    if (this.#heardOffers.has(assignmentId)) return;
    this.#heardOffers.add(assignmentId);
    const owner = ownerId === undefined ? this.#fleets[0] : this.#fleetOf(ownerId);
    const number = this.#fleetOf(partnerId)?.carNumbers.get(workerId);
    const rider = owner?.open.get(taskId);
    const car = number === undefined ? undefined : this.#drivers.idle.get(number);

    if (number !== undefined && !car) {
      // The car was taken off duty while the batch was closing.
      this.#answer({ car: this.#options.cars[number]!, assignmentId }, 'decline');
      return;
    }
    const now = this.now(Date.parse(timestamp) / 1000);
    if (rider && car) {
      const { km, seconds } = legBetween(car, rider, this.#trafficAt(now));
      if (this.#fallsThrough(rider, car, assignmentId, { now, km, seconds })) return;
      owner!.rides.add(rider.number, { car: car.number, time: now, pickupKm: km, pickupSeconds: seconds, payment });
      this.#send(rider, car, now, assignmentId);
    }
    this.#options.onAssignment?.(data);
    if (rider) this.#end(rider.firm, taskId, 'assigned');
    // A task that someone else posted is theirs to complete.
    if (car && (data.acceptBy || this.#options.tellsProgress)) this.#answer({ car, assignmentId }, 'accept');
  }

  /** Lets the driver decline and then the rider cancel, and returns whether either did. */
  #fallsThrough(
    rider: Request,
    car: Car,
    assignmentId: string,
    { now, km, seconds }: { now: number; km: number; seconds: number },
  ): boolean {
    const owner = this.#fleets[rider.firm]!;
    if (this.#people?.declines(car, rider, km)) {
      owner.declined++;
      this.#answer({ car, assignmentId }, 'decline');
      // It misses the next batch, and is back in good time for the one after.
      this.#drivers.rest(car, now + (1 + LEAD) * this.#batchSeconds * this.#options.speed);
    } else if (this.#people?.cancels(rider, now + seconds - owner.trips[rider.number]!.time)) {
      owner.cancelled++;
      this.#sender.add(owner.account.client.cancelTask(rider.id));
      this.#end(rider.firm, rider.id, 'cancelled');
      this.#drivers.rest(car, now + PEOPLE.cancelSeconds);
    } else return false;
    this.#postCar(car, OFF_DUTY_SECONDS);
    return true;
  }

  #roam(now: number): void {
    for (const car of this.#drivers.idle.values()) {
      const place = this.#fleets[car.firm]!.roaming?.positionOf(car, now, this.#trafficAt(now));
      if (place && (place.lat !== car.lat || place.lon !== car.lon)) this.#postCar(Object.assign(car, place));
    }
  }

  #serveOwnRiders(firm: number, now: number): void {
    const { riders, account } = this.#fleets[firm]!;
    riders.advance(now);
    const workers = [...this.#drivers.idle.values()].filter((car) => car.firm === firm);
    const pairs = nearestPairs({ tasks: riders.waiting, workers, roads: this.#options.rules.roads }, () => true);
    riders.remove(pairs.map(({ task }) => task));
    for (const { task, worker } of pairs) {
      this.#send(task as Request, worker as Car, now);
      this.#sender.add(account.client.signOffWorker(worker.id));
    }
  }

  #send(rider: Request, car: Car, startsAt: number, assignmentId?: string): void {
    const trip = this.#fleets[rider.firm]!.trips[rider.number]!;
    const arrivesAt = startsAt + legBetween(car, trip, this.#trafficAt(startsAt)).seconds;
    this.#drivers.send({ car, trip, startsAt, picksUpAt: Math.max(arrivesAt, trip.time), assignmentId });
  }

  /** Notes what became of a rider, unless that is known already. A rider whom the API refused has no outcome. */
  #end(firm: number, taskId: string, outcome?: keyof Outcomes): void {
    if (!this.#fleets[firm]!.open.delete(taskId)) return;
    this.outcomes.unaccounted--;
    if (outcome) this.outcomes[outcome]++;
  }

  #postCar(car: Car, realSeconds: number = POSITION_SECONDS): void {
    this.#sender.post(this.#clientOf(car), { ...car, time: 0, deadline: realSeconds * this.#options.speed });
  }

  #answer(
    { car, assignmentId }: Pick<Journey, 'car' | 'assignmentId'>,
    action: 'accept' | 'decline' | 'pickup' | 'complete',
  ): void {
    if (assignmentId) this.#sender.add(this.#clientOf(car).postAnswers({ assignmentId, action }));
  }

  #clientOf({ firm }: Car): Client {
    return this.#fleets[firm]!.account.client;
  }

  #fleetOf(partnerId: string): Fleet | undefined {
    return this.#fleets.find(({ account }) => account.market.you.partnerId === partnerId);
  }
}
