import type { MarketEvent, PositionUpdate } from '../../client/index.ts';
import type { Position } from '../../shared/engine/model.ts';
import { Car } from './car.ts';
import { type Firm, junctionAround, type Mishap, orderKey, SPEED, type Stage } from './stage.ts';

type Offer = Extract<MarketEvent, { type: 'assignment.created' }>['data'];

interface Job extends Pick<Offer, 'assignmentId' | 'pickup' | 'dropoff' | 'pickupAt'> {
  readonly isBorrowed: boolean;
  readonly mishap?: Mishap;
  step: 'coming' | 'broken down' | 'waiting' | 'driving';
}

const RADIUS_KM = 2.5;
const HOME_KM = 0.9;
/** In seconds of life. */
const SECONDS = { boarding: 15, betweenCruises: 60, standingBy: 150, repair: 150 };

/** A driver who takes every offer, drives it along the streets, and tells the market of each stage. */
export class Driver {
  readonly id: string;
  readonly #stage: Stage;
  readonly #firm: Firm;
  readonly #car: Car;
  #job?: Job;
  #stillUntil = 0;
  #backAt = 0;
  #standsUntil = 0;

  constructor(stage: Stage, firm: Firm, id: string) {
    this.id = id;
    this.#stage = stage;
    this.#firm = firm;
    this.#car = new Car(stage.routes, junctionAround(stage, firm.home, 0, HOME_KM));
    this.#rest(SECONDS.betweenCruises * stage.random());
  }

  get position(): Position {
    return this.#car.position;
  }

  get isFree(): boolean {
    return !this.#job && this.#isOnDuty;
  }

  get #isOnDuty(): boolean {
    return this.#stage.clock.now() >= this.#backAt;
  }

  /** Nothing, while the car is being repaired. */
  positionUpdate(duration: number): PositionUpdate[] {
    return this.#isOnDuty ? [{ id: this.id, ...this.position, radius: RADIUS_KM, unitCost: 0.5, duration }] : [];
  }

  /** Keeps the car where it is, for an order that is about to come. */
  standBy(): void {
    this.#standsUntil = this.#stage.clock.now() + SECONDS.standingBy / SPEED;
  }

  /** Takes an event about this driver. */
  hear({ type, data }: MarketEvent): void {
    const job = this.#job;
    if (type === 'assignment.created') this.#take(data);
    else if (!job || !('assignmentId' in data) || data.assignmentId !== job.assignmentId) return;
    else if (type === 'assignment.updated')
      this.#redirect({ ...job, pickup: data.pickup, dropoff: data.dropoff, pickupAt: data.pickupAt });
    else if (
      ['assignment.cancelled', 'assignment.completed', 'assignment.declined', 'assignment.expired'].includes(type)
    )
      this.#finish();
  }

  /** Lets some real seconds pass. */
  advance(seconds: number): void {
    const { clock, send } = this.#stage;
    const { client, home } = this.#firm;
    const job = this.#job;
    if (job ? job.step === 'broken down' : clock.now() < this.#standsUntil) return;
    this.#car.drive(seconds * SPEED);
    if (!this.#car.isStill || clock.now() < this.#stillUntil) return;

    if (!job) {
      this.#car.headFor(junctionAround(this.#stage, home, 0, HOME_KM));
      this.#rest(3 * SECONDS.betweenCruises);
    } else if (job.step === 'coming') {
      send(client.arriveAtPickup(job.assignmentId));
      job.step = 'waiting';
      this.#rest(SECONDS.boarding);
    } else if (job.step === 'driving') {
      const fare = job.isBorrowed && job.mishap && 'meter' in job.mishap ? job.mishap.meter : undefined;
      send(client.completeAssignment(job.assignmentId, { fare }));
      this.#finish();
    }
    // With no destination, the driver waits at the pick-up until the order gets one, or its owner ends it.
    else if (job.dropoff && (!job.pickupAt || clock.now() >= Date.parse(job.pickupAt) / 1000)) {
      send(client.confirmPickup(job.assignmentId));
      this.#redirect({ ...job, step: 'driving' });
    }
  }

  #take({ assignmentId, ownerId, taskId, pickup, dropoff, pickupAt, payment }: Offer): void {
    const { send, mishaps } = this.#stage;
    if (!this.#isOnDuty) {
      send(this.#firm.client.declineAssignment(assignmentId));
      return;
    }
    send(this.#firm.client.acceptAssignment(assignmentId));
    const mishap = mishaps.get(orderKey(this.#stage, ownerId, taskId));
    const step = mishap && 'breakdownOf' in mishap && mishap.breakdownOf === this.id ? 'broken down' : 'coming';
    this.#stillUntil = 0;
    this.#redirect({ assignmentId, pickup, dropoff, pickupAt, isBorrowed: payment > 0, mishap, step });
  }

  #redirect(job: Job): void {
    this.#job = job;
    this.#car.headFor(job.step === 'driving' ? job.dropoff : job.pickup);
  }

  #finish(): void {
    if (this.#job?.step === 'broken down') {
      this.#backAt = this.#stage.clock.now() + SECONDS.repair / SPEED;
      this.#stage.send(this.#firm.client.signOffWorker(this.id));
    }
    this.#job = undefined;
    this.#car.headFor();
    this.#rest(SECONDS.betweenCruises);
  }

  #rest(secondsOfLife: number): void {
    this.#stillUntil = this.#stage.clock.now() + secondsOfLife / SPEED;
  }
}
