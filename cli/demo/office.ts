import type { MarketEvent, NewTask } from '../../client/index.ts';
import { distanceKm } from '../../shared/engine/geo.ts';
import type { Position } from '../../shared/engine/model.ts';
import { minorUnitOf } from '../../shared/market/money.ts';
import { toTimestamp } from '../../shared/market/time.ts';
import type { Driver } from './driver.ts';
import { nearestTo } from './routes.ts';
import { type Firm, junctionAround, type Mishap, orderKey, SPEED, type Stage } from './stage.ts';

const TARIFF = { flag: 4, perKm: 3.2, toll: 3 };
/** In seconds of life. */
const SECONDS = {
  riderWaits: 300,
  bookedAhead: 900,
  strandedRiderGivesUp: 750,
  betweenBreakdowns: 100,
  approval: 600,
  rush: 1200,
};
const SHARE = { fromHome: 0.6, preBooked: 0.04, withToll: 0.08 };
const OPENING_ORDERS = 6;

/**
 * A firm's orders. Most are ordinary, and two kinds are there for a dispatcher to deal with: a rider asks for a driver
 * by name whose car then breaks down, and a borrowed car's meter reads more than the fare. If nobody does deal with
 * them, the rider gives up and the office approves the fare.
 */
export class Office {
  readonly #stage: Stage;
  readonly #firm: Firm;
  readonly #drivers: readonly Driver[];
  readonly #prefix: string;
  readonly #rushAt: number;
  #number = 1000;
  /** The order of the rider who asked for a driver by name, for as long as it is that driver's. */
  #stranded?: string;
  #chores: { at: number; run: () => void }[] = [];

  constructor(stage: Stage, firm: Firm, drivers: readonly Driver[]) {
    this.#stage = stage;
    this.#firm = firm;
    this.#drivers = drivers;
    this.#prefix = `${firm.name.replace(/(\S)\S*\s*/g, '$1')}-`;
    this.#rushAt = stage.random() * SECONDS.rush;
  }

  /** Sets going all that the first minute should show. `neighbour` is a driver of another firm, far from this one's. */
  open(neighbour: Driver | undefined): void {
    this.#askByName();
    if (neighbour) {
      const { position } = neighbour;
      neighbour.standBy();
      this.#post(position, junctionAround(this.#stage, position, 0.4, 0.6), { hasToll: true });
    }
    for (let count = 0; count < OPENING_ORDERS; count++) this.#takeOrder(count < 2);
  }

  /** Lets time pass in which this many orders come on average. Each firm has its rush at another time. */
  advance(orders: number): void {
    const { clock, random } = this.#stage;
    const rush = 1 + 0.5 * Math.sin((2 * Math.PI * (clock.now() * SPEED - this.#rushAt)) / SECONDS.rush);
    if (random() < orders * rush) this.#takeOrder(random() < SHARE.preBooked);
    const { due = [], later = [] } = Object.groupBy(this.#chores, ({ at }) => (at <= clock.now() ? 'due' : 'later'));
    this.#chores = later;
    for (const { run } of due) run();
  }

  isOurs(taskId: string): boolean {
    return taskId.startsWith(this.#prefix);
  }

  /** Takes an event about one of the firm's orders. */
  hear({ type, data }: MarketEvent): void {
    if (!('taskId' in data)) return;
    const { send, mishaps } = this.#stage;
    if (type === 'assignment.updated' && data.reportedFare !== undefined) {
      const fare = data.reportedFare;
      this.#after(SECONDS.approval, () => send(this.#firm.client.completeAssignment(data.assignmentId, { fare })));
    }
    const isOver = ['assignment.completed', 'task.cancelled', 'task.expired'].includes(type);
    if (!isOver && type !== 'task.requeued') return;
    mishaps.delete(orderKey(this.#stage, this.#firm.id, data.taskId));
    if (data.taskId !== this.#stranded) return;
    this.#stranded = undefined;
    this.#after(SECONDS.betweenBreakdowns, () => this.#askByName());
  }

  #takeOrder(isPreBooked: boolean): void {
    const { random, clock, market } = this.#stage;
    const pickup = junctionAround(this.#stage, this.#firm.home, 0, random() < SHARE.fromHome ? 1.2 : 9);
    const ahead = (SECONDS.bookedAhead * (1 + random())) / SPEED;
    // Under a long lead, a car would be sent at once and stand there for minutes.
    const pickupAt =
      isPreBooked && ahead > 2 * market.pickupLead
        ? toTimestamp(Math.ceil((clock.now() + ahead) / 60) * 60)
        : undefined;
    this.#post(pickup, junctionAround(this.#stage, pickup, 0.7, 1.9), { pickupAt, hasToll: random() < SHARE.withToll });
  }

  #askByName(): void {
    const driver = this.#drivers.find(({ isFree }) => isFree);
    if (!driver) {
      this.#after(SECONDS.betweenBreakdowns / 10, () => this.#askByName());
      return;
    }
    driver.standBy();
    const pickup = junctionAround(this.#stage, driver.position, 0.3, 0.4);
    const id = this.#post(pickup, junctionAround(this.#stage, pickup, 1.2, 1.9), { assignTo: driver.id });
    this.#stranded = id;
    this.#after(SECONDS.strandedRiderGivesUp, () => {
      if (this.#stranded === id) this.#stage.send(this.#firm.client.cancelTask(id));
    });
  }

  #post(
    pickup: Position,
    dropoff: Position,
    wishes: Pick<NewTask, 'pickupAt' | 'assignTo'> & { hasToll?: boolean },
  ): string {
    const { market, town, mishaps, send } = this.#stage;
    const { hasToll, assignTo, pickupAt } = wishes;
    const id = `${this.#prefix}${++this.#number}`;
    const perUnit = minorUnitOf(market.currency) === 1 ? 1 : 10;
    const tenths = Math.round(perUnit * (TARIFF.flag + TARIFF.perKm * distanceKm(pickup, dropoff)));
    const mishap: Mishap | undefined =
      assignTo !== undefined
        ? { breakdownOf: assignTo }
        : hasToll
          ? { meter: (tenths + perUnit * TARIFF.toll) / perUnit }
          : undefined;
    if (mishap) mishaps.set(orderKey(this.#stage, this.#firm.id, id), mishap);

    const [from, to] = [pickup, dropoff].map((place) => nearestTo(place, town.scenery.districts)!.name);
    const details = { From: from, To: to, ...(assignTo && { Note: `The rider asked for ${assignTo}.` }) };
    const duration = Math.max(SECONDS.riderWaits / SPEED, 3 * market.batchSeconds);
    send(
      this.#firm.client.postTasks({
        id,
        ...pickup,
        dropoff,
        reward: tenths / perUnit,
        duration,
        pickupAt,
        assignTo,
        details,
      }),
    );
    return id;
  }

  #after(secondsOfLife: number, run: () => void): void {
    this.#chores.push({ at: this.#stage.clock.now() + secondsOfLife / SPEED, run });
  }
}
