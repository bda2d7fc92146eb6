/** What the console's page asks for. Page and route ship together, so this may change in any release. */

import type { Arm } from '../../engine/algorithms/ucb/arm.ts';
import type { Area, Position } from '../../engine/model.ts';
import type { Market } from '../../market/config.ts';
import type { Stage, TaskEntry } from '../../market/entries.ts';
import type { BatchSummary } from '../../market/step.ts';
import type { Tally } from '../../market/tally.ts';
import type { Cause } from '../../market/time.ts';
import type { Demonstration, Scenery } from './demonstration.ts';
import type { Figures, UnservedCause } from './figures.ts';

type Shown = 'name' | 'algorithm' | 'currency' | 'batchSeconds' | 'exchange' | 'tileUrl' | 'tileAttribution';

export interface Snapshot {
  /** The service's time, in epoch seconds like every time here. The browser's clock may be wrong. */
  readonly now: number;
  readonly market: Pick<Market, Shown> & { readonly area: Area };
  /** `inner` is the inner platform of a one-way market. */
  readonly viewer: { readonly id: string; readonly isHost: boolean; readonly inner?: string };
  readonly demo?: Omit<Demonstration, 'scenery'>;
  readonly health: Health;
  /** Left out when the page has the latest batch already. */
  readonly view?: View;
}

/** What can go wrong without a batch closing. */
export interface Health {
  /** When a tick was last served, as it is in an idle market too. 0 before the first. */
  readonly tickedAt: number;
  /** The batch up to which rows and statements are known to be written. */
  readonly settled: number;
  /** How long the oldest batch without its results has waited for them, if that is unusually long. */
  readonly resultsSeconds: number;
  /** The queues that have any. Absent for a member of an exchange. */
  readonly deadLetters?: readonly { readonly queue: string; readonly count: number }[] | 'unknown';
  readonly webhooks: readonly WebhookRow[];
  /** Present while the deploy of this release is not complete. */
  readonly upgrade?: { readonly beganAt?: number };
}

/** The viewer's part of a market, as its latest batch left it. */
export interface View {
  /** 0 before the first batch. */
  readonly sequence: number;
  readonly closedAt: number;
  /** How long the oldest request in the batch had been queued, if that is unusually long. Otherwise 0. */
  readonly behindSeconds: number;
  readonly today: Figures;
  /** Today's latest, newest first. */
  readonly unserved: readonly UnservedTask[];
  readonly board: Board;
  readonly scene: Scene;
  /** Absent for a member of an exchange, since they are the whole market's. */
  readonly workings?: Workings;
}

export interface Workings {
  /** Newest first. */
  readonly batches: readonly BatchRow[];
  /** The paper's measures since the market's first batch. Only for the paper's algorithms. */
  readonly totals?: Tally;
  /** Only for `ucb`. */
  readonly arms?: readonly Arm[];
}

export interface Sample<Point> {
  readonly count: number;
  readonly shown: readonly Point[];
}

/** What it takes to open a task. */
export interface TaskRef {
  readonly id: string;
  /** Absent if the task is the viewer's own. */
  readonly owner?: string;
  /** The assignment by which the viewer knows of another firm's task, having lent it a worker. */
  readonly ride?: string;
}

export interface WorkerRef {
  readonly id: string;
  readonly partner: string;
}

/** How far a task has come. `booked` is pre-booked, and not yet looking for a worker. */
export type Phase = Exclude<TaskEntry['status'], 'assigned'> | 'booked' | 'offered' | Stage;

/** Whose worker has a task, as the viewer would say it. */
export type Use = 'own' | 'borrowed' | 'lent';

/** Why a task needs a dispatcher. */
export type Alert =
  | { readonly reason: 'stalled' | 'late'; readonly since: number }
  | { readonly reason: 'expiring' }
  | { readonly reason: 'fare'; readonly reportedCents: number };

/** A task as a dispatcher follows it. */
export interface Order extends TaskRef {
  readonly phase: Phase;
  /** Its fare, or for a lender, its payment. */
  readonly cents: number;
  readonly pickupAt?: number;
  /** Only while it has no worker. */
  readonly wait?: Pick<TaskEntry, 'deadline' | 'cause'> & { readonly since: number; readonly assignTo?: string };
  readonly worker?: WorkerRef & { readonly use: Use };
  readonly alert?: Alert;
}

/** Each order is in one list, and each list has the most pressing first. */
export interface Board extends Record<'attention' | 'waiting' | 'booked' | 'underWay' | 'lent', Sample<Order>> {
  /** More are pre-booked than were counted. */
  readonly hasMoreBooked: boolean;
  readonly paused: Sample<WorkerRef & { readonly until: number }>;
}

export interface Scene {
  /** The pick-ups of the tasks that look for a worker. */
  readonly waiting: Sample<TaskPoint>;
  /** The viewer's free workers, or for the host, everyone's. */
  readonly free: Sample<WorkerPoint>;
  /** The free workers of other firms, which only the inner platform of a one-way market sees. */
  readonly forHire: Sample<WorkerPoint>;
  readonly own: Sample<BusyPoint>;
  readonly borrowed: Sample<BusyPoint>;
  readonly lent: Sample<BusyPoint>;
  /** The cells that were short of workers in the batch, in a market that pays a bonus for that. */
  readonly shortages?: readonly Shortage[];
}

export interface TaskPoint extends TaskRef, Position {}

export interface WorkerPoint extends WorkerRef, Position {}

/** A worker who holds an assignment, at its latest position. */
export interface BusyPoint extends WorkerPoint {
  readonly task: TaskRef;
}

export interface UnservedTask extends TaskPoint {
  readonly cause: UnservedCause;
  readonly endedAt: number;
}

/** What lies under the marks. */
export interface Backdrop {
  /** Lines of latitudes and longitudes, by the rank of their street. Empty for a market without roads. */
  readonly streets: readonly { readonly rank: number; readonly lines: [number, number][][] }[];
  readonly scenery?: Scenery;
}

export interface Shortage {
  readonly cell: number;
  readonly degree: number;
}

export interface BatchRow extends BatchSummary {
  readonly sequence: number;
  readonly closedAt: number;
  readonly cause: Cause;
}

export interface WebhookRow {
  readonly partner: string;
  readonly role: string;
  readonly status: 'none' | 'enabled' | 'failing' | 'disabled';
  readonly lastSuccessAt?: number;
  readonly lastFailureAt?: number;
  readonly lastFailure?: string;
}
