import type { Task, Worker } from '../../engine/model.ts';
import { keyOf, scopedId, workerKey } from '../../market/entries.ts';
import type { EventType, MarketEvent } from '../../market/events.ts';
import { Firms } from '../../market/firms.ts';
import type { Changes, Message, MessageOf, PostedTask } from '../../market/messages.ts';
import { DEFAULT_REPUTATION, reputationOf } from '../../market/reputation.ts';
import { entryFor } from '../../market/tasks.ts';
import type { ReplayInput } from '../../study/replay/replay.ts';
import type { BatchRecord } from '../store/records.ts';

type Mutable<Value> = { -readonly [Key in keyof Value]: Value[Key] };
type Spell = Worker & { readonly partner: string };
/** What a position update says. */
type Update = Omit<Spell, 'id' | 'time' | 'reputation'>;

interface Order {
  posted: PostedTask;
  cancelledAt: number;
}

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
  spell?: Mutable<Spell>;
  busy: boolean;
  /** The newest position update made while busy. */
  pending?: Update;
}

/**
 * Turns a market's batch records into a replay's arrivals.
 *
 * A live worker has many position updates, and a replay's worker appears once and is used once. So each unbroken spell of
 * being free becomes one worker, at its last position in it. Time spent on a real ride is no spell.
 */
export class Recording {
  readonly #orders = new Map<string, Order>();
  readonly #drivers = new Map<string, Driver>();
  readonly #spells: Spell[] = [];
  /** As the latest batch of an exchange found them. */
  #firms: Firms | undefined;

  /** Records must come in order. */
  add({ input, output }: Pick<BatchRecord, 'input' | 'output'>): void {
    if (input.firms) this.#firms = new Firms(input.firms);
    for (const entry of input.recalled) {
      if (entry.kind === 'worker') this.#driver(keyOf(entry)).reputation ??= reputationOf(entry.standing);
    }
    for (const message of input.messages.toSorted((a, b) => a.at - b.at)) this.#apply(message, input.market.unitCost);
    for (const event of output.events) this.#follow(event, input.now);
  }

  /**
   * A market may have become an exchange during the day, or stopped being one since. Unless it is replayed as one, it
   * has only its first owner's tasks.
   */
  replayed(asExchange: boolean): Pick<ReplayInput, 'arrivals' | 'lending'> {
    const firms = asExchange ? this.#firms : undefined;
    const tasks = [...this.#orders.values()]
      .filter(({ posted }) => firms || posted.owner === undefined)
      .map((order) => ({ ...taskOf(order), platform: firms && (firms.ownerIdOf(order.posted) ?? '') }));
    const workers = this.#spells.map(({ partner, ...spell }): Worker => {
      if (!firms) return spell;
      return { ...spell, kind: firms.roleOf(partner) === 'outer' ? 'outer' : 'inner', platform: partner };
    });
    const arrivals = [...tasks, ...workers].sort((a, b) => a.time - b.time);
    if (!firms) return { arrivals };
    const names = [...new Set(arrivals.map(({ platform }) => platform!))].sort();
    return { arrivals, lending: names.map((lender) => [lender, names.filter((name) => firms.mayLend(lender, name))]) };
  }

  #order(posted: PostedTask): Order {
    const id = scopedId(posted);
    if (!this.#orders.has(id)) this.#orders.set(id, { posted, cancelledAt: Infinity });
    return this.#orders.get(id)!;
  }

  #apply(message: Message, unitCost: number): void {
    if (message.type === 'workers') this.#report(message, unitCost);
    if (message.type === 'tasks') for (const posted of message.tasks) this.#order(posted);
    if (message.type === 'cancel') {
      const order = this.#order(message.task);
      order.cancelledAt = Math.min(order.cancelledAt, message.at);
    }
    if (message.type === 'edit') {
      const order = this.#order(message.task);
      order.posted = edited(order.posted, message.changes);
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
      const { partner, role: kind } = message;
      const terms = { radius, unitCost, skills, minPayment, ownOnly: report.ownOnly };
      const update = { partner, kind, deadline: at + duration, lat, lon, ...terms };
      if (report.outside) withdraw(driver, at);
      else if (driver.busy) driver.pending = update;
      else this.#free(driver, update, at);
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
      if (driver.pending && driver.pending.deadline >= now) this.#free(driver, driver.pending, now);
      Object.assign(driver, { busy: false, pending: undefined });
    }
  }

  #free(driver: Driver, update: Update, time: number): void {
    if (driver.spell && driver.spell.deadline >= time) Object.assign(driver.spell, update);
    else {
      driver.spell = { ...update, id: `spell-${this.#spells.length + 1}`, time, reputation: driver.reputation! };
      this.#spells.push(driver.spell);
    }
  }

  #driver(key: string): Driver {
    if (!this.#drivers.has(key)) this.#drivers.set(key, { reportedAt: 0, busy: false });
    return this.#drivers.get(key)!;
  }
}

function taskOf({ posted, cancelledAt }: Order): Task {
  const { time, deadline, lat, lon, reward, dropoff, skills, ownOnly } = entryFor(posted);
  const task = {
    kind: 'task' as const,
    id: scopedId(posted),
    time,
    deadline,
    lat,
    lon,
    reward,
    dropoff,
    skills,
    ownOnly,
  };
  cutShort(task, cancelledAt);
  return task;
}

/** A replay has each task once, so it has it as it was last edited. Its times stay as they were posted. */
function edited(posted: PostedTask, changes: Changes): PostedTask {
  const { reward = posted.reward, pickup, dropoff = posted.dropoff, ownOnly = posted.ownOnly } = changes;
  return { ...posted, ...pickup, reward, dropoff: dropoff ?? undefined, ownOnly: ownOnly || undefined };
}

/** The worker has signed off, or left the market's area. */
function withdraw(driver: Driver, at: number): void {
  if (driver.spell) cutShort(driver.spell, at);
  Object.assign(driver, { reportedAt: at, pending: undefined });
}

function cutShort(presence: { time: number; deadline: number }, at: number): void {
  presence.deadline = Math.max(presence.time, Math.min(presence.deadline, at));
}
