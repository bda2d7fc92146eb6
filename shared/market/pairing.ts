/** A market's entries as the engine sees them. Batches, quotes, edits and rescues all pair by these rules. */
import { isWorthTheTrip, mayServe } from '../engine/eligibility.ts';
import type { Batch, Task, Worker } from '../engine/model.ts';
import { basePayment } from '../engine/pricing.ts';
import type { Travel } from '../engine/travel.ts';
import type { Market } from './config.ts';
import { keyOf, keyOfNamed, scopedId, statusAt, type TaskEntry, type WorkerEntry } from './entries.ts';
import type { Firms } from './firms.ts';
import { minorUnitOf } from './money.ts';
import { reputationOf } from './reputation.ts';

export class Pairing {
  readonly market: Market;
  readonly firms: Firms;
  readonly now: number;
  readonly travel: Travel;

  constructor(market: Market, firms: Firms, now: number, travel: Travel) {
    this.market = market;
    this.firms = firms;
    this.now = now;
    this.travel = travel;
  }

  task(entry: TaskEntry): Task {
    if (!this.firms.isExchange) return entry;
    // The first owner may have left, and its tasks must not then count as anybody's own.
    return { ...entry, id: scopedId(entry), platform: this.firms.ownerIdOf(entry) ?? '' };
  }

  /** The worker where it last was, free or not. It must have a position. The engine's id for it is its key. */
  worker(entry: WorkerEntry): Worker {
    const worker = { ...entry.offer!, id: keyOf(entry), reputation: reputationOf(entry.standing) };
    if (!this.firms.isExchange) return worker;
    // The role is read now, and not from the position update, because an outer partner may since have become a member.
    const kind = this.firms.roleOf(entry.partner) === 'outer' ? 'outer' : 'inner';
    return { ...worker, kind, platform: entry.partner };
  }

  /** Those of the workers who are on duty and free. */
  free(workers: readonly WorkerEntry[]): Worker[] {
    return workers.filter((entry) => statusAt(this.now, entry) === 'available').map((entry) => this.worker(entry));
  }

  rulesFor(tasks: readonly TaskEntry[]): Pick<Batch, 'barred' | 'reserved' | 'mayLend'> {
    const barred = new Map<string, Set<string>>();
    const reserved = new Map<string, string>();
    for (const task of tasks) {
      const { exclude, assignTo } = task;
      if (task.barred || exclude) {
        barred.set(scopedId(task), new Set([...(task.barred ?? []), ...(exclude ?? []).map(keyOfNamed)]));
      }
      if (assignTo) reserved.set(scopedId(task), keyOfNamed(assignTo));
    }
    return { barred, reserved, mayLend: this.firms.isExchange ? this.firms.mayLend : undefined };
  }

  /** Says whether a worker who is `km` away could have this task, counting on no bonus. */
  testFor(entry: TaskEntry): (worker: Worker, km: number) => boolean {
    const task = this.task(entry);
    const rules = { ...this.rulesFor([entry]), ...this.travel, now: this.now };
    const minorUnit = minorUnitOf(this.market.currency);
    return (worker, km) =>
      km <= worker.radius &&
      mayServe(rules, task, worker, km) &&
      isWorthTheTrip(task, worker, basePayment(task, worker, this.market, minorUnit), km);
  }
}
