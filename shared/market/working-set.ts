import type { Pair, Position } from '../engine/model.ts';
import type { Roads } from '../engine/roads/index.ts';
import { partiesTo } from './audience.ts';
import type { Market } from './config.ts';
import { Draft } from './draft.ts';
import {
  type AdjustmentEntry,
  type AssignmentEntry,
  type Chronicled,
  type Entry,
  isLive,
  isStranger,
  type TaskEntry,
  type TaskName,
  type WorkerEntry,
  workerNamedBy,
} from './entries.ts';
import { describeAssignment, type EventData, type EventType, type MarketEvent } from './events.ts';
import { type Firm, Firms } from './firms.ts';
import { Ids, type Origin } from './ids.ts';
import { afterTrip, type Pace, travelIn } from './pace.ts';
import { Pairing } from './pairing.ts';
import { toTimestamp } from './time.ts';

/** Keeps a row small. A longer history loses its oldest batches. */
export const MOST_HISTORY = 500;
/** Of one partner's strangers whose positions run out in one batch, this many get a row. A flood of ids costs no more. */
const MOST_STRANGERS = 2000;

/** Which batch this is, and how the service stands as it closes. */
export interface Occasion {
  readonly market: Market;
  readonly sequence: number;
  readonly now: number;
  /** The batch up to which every saved entry is in its row, and every event is on its way to the partners. */
  readonly settled: number;
  /** Requests from before the close are known to be left in the queue. */
  readonly isBehind?: true;
  /** Present in an exchange. */
  readonly firms?: readonly Firm[];
}

/**
 * The entries that one batch works on, and the events it makes.
 *
 * A market's state holds what is live. A changed entry is also saved to its own row by the results Lambda, and it
 * leaves the state only when it is over and that row is known to be written. So whatever a message names is in the
 * state, or in its row, or has never been seen: a duplicate is recognised however late it comes.
 */
export class WorkingSet extends Draft {
  readonly market: Market;
  readonly origin: Origin;
  readonly settled: number;
  readonly isBehind: boolean;
  readonly roads: Roads | undefined;
  readonly firms: Firms;
  pace: Pace;
  /** For each partner whose workers an operator has cleared, when that was last done. */
  clearedAt = new Map<string, number>();
  readonly events: MarketEvent[] = [];
  readonly #timestamp: string;
  readonly #eventIds: Ids;
  readonly #assignmentIds: Ids;

  constructor(occasion: Occasion, entries: readonly Entry[], pace: Pace, roads?: Roads) {
    super(entries);
    const { market, sequence, now, settled, isBehind = false } = occasion;
    this.roads = roads;
    this.market = market;
    this.pace = pace;
    this.origin = { market: market.name, sequence, now };
    this.firms = new Firms(occasion.firms);
    this.#eventIds = new Ids('evt', this.origin);
    this.#assignmentIds = new Ids('asg', this.origin);
    this.settled = settled;
    this.isBehind = isBehind;
    this.#timestamp = toTimestamp(now);
  }

  /** By the pace as it now is. */
  get pairing(): Pairing {
    return new Pairing(this.market, this.firms, this.origin.now, travelIn(this.market, this.pace, this.roads));
  }

  task({ id, owner }: TaskName): TaskEntry | undefined {
    return this.find({ kind: 'task', owner, id });
  }

  worker(partner: string, id: string): WorkerEntry | undefined {
    return this.find({ kind: 'worker', partner, id });
  }

  assignment(id: string): AssignmentEntry | undefined {
    return this.find({ kind: 'assignment', id });
  }

  adjustment(assignmentId: string, id: string): AdjustmentEntry | undefined {
    return this.find({ kind: 'adjustment', assignmentId, id });
  }

  /** An open assignment keeps both its sides in the working set. */
  taskOf({ taskId, owner }: AssignmentEntry): TaskEntry {
    return this.task({ id: taskId, owner })!;
  }

  /** The entries behind one of the engine's pairs. */
  sidesOf({ task, worker }: Pair): { task: TaskEntry; worker: WorkerEntry } {
    return { task: this.task({ id: task.id })!, worker: this.worker(...workerNamedBy(worker.id))! };
  }

  workerOf({ partner, workerId }: AssignmentEntry): WorkerEntry {
    return this.worker(partner, workerId)!;
  }

  change<Changed extends Entry>(entry: Changed, changes: Partial<Changed>): void {
    Object.assign(entry, changes, { savedIn: undefined });
  }

  /** For a change that only later batches need, and that is not worth a write of the entry's row. */
  note<Changed extends Entry>(entry: Changed, changes: Partial<Changed>): void {
    Object.assign(entry, changes);
  }

  newAssignmentId(task: TaskEntry, { partner }: WorkerEntry): string {
    return this.#assignmentIds.next(this.firms.isExchange ? [this.firms.ownerIdOf(task) ?? '', partner] : undefined);
  }

  /** What every event about an assignment says. */
  describe(assignment: AssignmentEntry): EventData<'assignment.accepted'> {
    return describeAssignment(assignment, this.firms.ownerIdOf(assignment));
  }

  describeTask(task: TaskName): EventData<'task.requeued'> {
    const ownerId = this.firms.ownerIdOf(task);
    return { taskId: task.id, ...(ownerId !== undefined && { ownerId }) };
  }

  emit<Type extends EventType>(type: Type, data: EventData<Type>): void {
    const id = this.#eventIds.next(this.firms.isExchange ? partiesTo({ data }) : undefined);
    this.events.push({ id, type, timestamp: this.#timestamp, market: this.origin.market, data } as MarketEvent);
    // The event comes with a change to that entry, so its history costs no write of its own.
    const { assignmentId, taskId, ownerId } = data as { assignmentId?: string; taskId?: string; ownerId?: string };
    const owner = this.firms.ownerNamed(ownerId);
    const subject = assignmentId ? this.assignment(assignmentId) : taskId && this.task({ id: taskId, owner });
    if (subject) this.addToHistory(subject, [this.origin.sequence]);
  }

  addToHistory(entry: Chronicled & Entry, batches: readonly number[]): void {
    const history = [...new Set([...(entry.history ?? []), ...batches])].sort((a, b) => a - b);
    this.change(entry, { history: history.slice(-MOST_HISTORY) });
  }

  /** Notes that a worker took `seconds` to drive through `stops`. */
  observe(stops: readonly Position[], seconds: number): void {
    this.pace = afterTrip(this.market, this.pace, stops, seconds, this.roads);
  }

  /** Ends the batch. */
  finish(): { saved: Entry[]; kept: Entry[] } {
    const { now, sequence } = this.origin;
    const lapsed = this.all(
      'worker',
      (worker) => !!worker.offer && worker.savedIn === undefined && !isLive(worker, now) && isStranger(worker),
    );
    for (const own of Map.groupBy(lapsed, ({ partner }) => partner).values()) {
      for (const worker of own.slice(MOST_STRANGERS)) this.forget(worker);
    }
    const unsaved = this.list().filter((entry) => entry.savedIn === undefined && worthSaving(entry, now));
    const saved = unsaved.map((entry) => Object.assign(this.find(entry)!, { savedIn: sequence }));
    return { saved, kept: this.list().filter((entry) => isLive(entry, now) || entry.savedIn! > this.settled) };
  }
}

/** Two changes are too common to pay a write for: a new task, which its row shows already, and a worker's move. */
function worthSaving(entry: Entry, now: number): boolean {
  if (entry.kind === 'task')
    return entry.status !== 'waiting' || entry.barred !== undefined || entry.editedAt !== undefined;
  return entry.kind === 'assignment' || !isLive(entry, now);
}
