import type { Arrival, Task, Worker } from '../../engine/model.ts';
import { keyOf, workerKey } from '../../market/entries.ts';
import type { EventType, MarketEvent } from '../../market/events.ts';
import type { Message, MessageOf } from '../../market/messages.ts';
import { DEFAULT_REPUTATION, reputationOf } from '../../market/reputation.ts';
import { entryFor } from '../../market/tasks.ts';
import type { BatchRecord } from '../store/records.ts';

type Mutable<Value> = { -readonly [Key in keyof Value]: Value[Key] };
type Offer = Omit<Worker, 'id' | 'time' | 'reputation'>;

/** The events after which a worker is no longer busy. */
const ENDINGS: readonly EventType[] = [
  'assignment.declined',
  'assignment.expired',
  'assignment.cancelled',
  'assignment.completed',
];

interface Driver {
  reportedAt: number;
  /** The latest time of a position by the partner's own clock. */
  takenAt?: number;
  reputation?: number;
  /** The latest spell, unless it ended in a ride. */
  spell?: Mutable<Worker>;
  busy: boolean;
  /** The newest report made while busy. */
  pending?: Offer;
}

/**
 * Turns a market's batch records into a replay's arrivals.
 *
 * A live worker reports many times, and a replay's worker appears once and is used once. So each unbroken spell of
 * being free becomes one worker, at the last position reported in it. Time spent on a real ride is no spell.
 */
export class Recording {
  readonly #tasks = new Map<string, Mutable<Task>>();
  readonly #drivers = new Map<string, Driver>();
  readonly #spells: Worker[] = [];

  /** Records must come in order. */
  add({ input, output }: Pick<BatchRecord, 'input' | 'output'>): void {
    for (const entry of input.recalled) {
      if (entry.kind === 'worker') this.#driver(keyOf(entry)).reputation ??= reputationOf(entry.standing);
    }
    for (const message of input.messages.toSorted((a, b) => a.at - b.at)) this.#apply(message, input.market.unitCost);
    for (const event of output.events) this.#follow(event, input.now);
  }

  arrivals(): Arrival[] {
    return [...this.#tasks.values(), ...this.#spells].sort((a, b) => a.time - b.time);
  }

  #apply(message: Message, unitCost: number): void {
    if (message.type === 'workers') this.#report(message, unitCost);
    if (message.type === 'tasks' || message.type === 'cancel') {
      for (const posted of message.type === 'tasks' ? message.tasks : [message.task]) {
        const { id, time, deadline, lat, lon, reward, dropoff, skills } = entryFor(posted);
        const task = this.#tasks.get(id) ?? { kind: 'task', id, time, deadline, lat, lon, reward, dropoff, skills };
        if (message.type === 'cancel') cutShort(task, message.at);
        this.#tasks.set(id, task);
      }
    }
    if (message.type === 'clear') {
      for (const [key, driver] of this.#drivers) {
        if (key.startsWith(workerKey(message.partner, '')) && message.at >= driver.reportedAt)
          withdraw(driver, message.at);
      }
    }
    if (message.type === 'off-duty') {
      const driver = this.#driver(workerKey(message.partner, message.workerId));
      if (message.at >= driver.reportedAt) withdraw(driver, message.at);
    }
  }

  #report(message: MessageOf<'workers'>, defaultUnitCost: number): void {
    for (const report of message.workers) {
      const { lat, lon, radius, duration, skills, minPayment, takenAt, unitCost = defaultUnitCost } = report;
      const driver = this.#driver(workerKey(message.partner, report.id));
      const at = Math.min(takenAt ?? message.at, message.at);
      if (at <= driver.reportedAt || (takenAt !== undefined && takenAt <= (driver.takenAt ?? 0))) continue;
      Object.assign(driver, { reportedAt: at, takenAt: takenAt ?? driver.takenAt });
      driver.reputation ??= report.reputation ?? DEFAULT_REPUTATION;
      const offer = { kind: message.role, deadline: at + duration, lat, lon, radius, unitCost, skills, minPayment };
      if (report.outside) withdraw(driver, at);
      else if (driver.busy) driver.pending = offer;
      else this.#offer(driver, offer, at);
    }
  }

  #follow({ type, data }: MarketEvent, now: number): void {
    if (!('assignmentId' in data)) return;
    const driver = this.#driver(workerKey(data.partnerId, data.workerId));
    if ('reputation' in data) driver.reputation = data.reputation;
    if (type === 'assignment.created') {
      driver.busy = true;
      if (driver.spell) driver.spell.reputation = data.reputation;
    } else if (ENDINGS.includes(type)) {
      if (type === 'assignment.completed') driver.spell = undefined;
      if (driver.pending && driver.pending.deadline >= now) this.#offer(driver, driver.pending, now);
      Object.assign(driver, { busy: false, pending: undefined });
    }
  }

  #offer(driver: Driver, offer: Offer, time: number): void {
    if (driver.spell && driver.spell.deadline >= time) Object.assign(driver.spell, offer);
    else {
      driver.spell = { ...offer, id: `spell-${this.#spells.length + 1}`, time, reputation: driver.reputation! };
      this.#spells.push(driver.spell);
    }
  }

  #driver(key: string): Driver {
    if (!this.#drivers.has(key)) this.#drivers.set(key, { reportedAt: 0, busy: false });
    return this.#drivers.get(key)!;
  }
}

/** The worker has signed off, or left the market's area. */
function withdraw(driver: Driver, at: number): void {
  if (driver.spell) cutShort(driver.spell, at);
  Object.assign(driver, { reportedAt: at, pending: undefined });
}

function cutShort(presence: { time: number; deadline: number }, at: number): void {
  presence.deadline = Math.max(presence.time, Math.min(presence.deadline, at));
}
