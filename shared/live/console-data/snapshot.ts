/** What the console's page asks for. Page and route ship together, so this may change in any release. */

import type { Arm } from '../../engine/algorithms/ucb/arm.ts';
import type { Area, Position } from '../../engine/model.ts';
import type { Market } from '../../market/config.ts';
import type { Role } from '../../market/firms.ts';
import type { BatchSummary } from '../../market/step.ts';
import type { Tally } from '../../market/tally.ts';
import type { Cause } from '../../market/time.ts';
import type { Figures, UnservedCause } from './figures.ts';

export interface Snapshot {
  /** The service's time, in epoch seconds like every time here. The browser's clock may be wrong. */
  readonly now: number;
  readonly market: Pick<Market, 'name' | 'algorithm' | 'currency' | 'batchSeconds' | 'tileUrl' | 'tileAttribution'> & {
    readonly area: Area;
  };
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
  /** The queues that have any. Absent if they could not be counted. */
  readonly deadLetters?: readonly { readonly queue: string; readonly count: number }[];
  readonly webhooks: readonly WebhookRow[];
  /** Present while this release's deploy is not complete, with the time at which it began, once that is known. */
  readonly upgrade?: { readonly beganAt?: number };
}

/** A market as its latest batch left it. */
export interface View {
  /** 0 before the first batch. */
  readonly sequence: number;
  /** Since the market's first batch. */
  readonly totals: Tally;
  readonly today: Figures;
  /** How long the oldest request in the batch had been queued. */
  readonly queuedSeconds: number;
  /** Today's latest, newest first. */
  readonly unserved: readonly UnservedTask[];
  /** Newest first. */
  readonly batches: readonly BatchRow[];
  /** Only for `ucb`. */
  readonly arms?: readonly Arm[];
  readonly scene: Scene;
}

export interface Scene {
  readonly tasks: Sample<TaskPoint>;
  readonly inner: Sample<WorkerPoint>;
  readonly outer: Sample<WorkerPoint>;
  /** The workers who hold an assignment, where they last reported from. */
  readonly busy: Sample<WorkerPoint>;
  readonly fresh: Sample<AssignmentPoint>;
  readonly paused: Sample<Pick<WorkerPoint, 'id' | 'partner'>>;
  /** The newest assignments that the market still holds, fresh or not, newest first. */
  readonly latest: readonly AssignmentPoint[];
  /** The cells that were short of workers in the batch. */
  readonly shortages: readonly Shortage[];
  /** When the scene changes even with no new batch, because an offer or a pause ends or an assignment is no longer fresh. */
  readonly changesAt?: number;
}

export interface Sample<Point> {
  readonly count: number;
  readonly shown: readonly Point[];
}

export interface TaskPoint extends Position {
  readonly id: string;
  readonly reward: number;
  readonly postedAt: number;
}

export interface WorkerPoint extends Position {
  readonly id: string;
  readonly partner: string;
}

/** Its position is the pick-up. */
export interface AssignmentPoint extends Position {
  /** The task's. */
  readonly id: string;
  readonly workerId: string;
  readonly partner: string;
  /** Where the worker was when it was booked. Version 1 did not keep that. */
  readonly from?: Position;
  readonly payment: number;
  readonly distanceKm: number;
}

export interface UnservedTask extends Position {
  readonly id: string;
  readonly cause: UnservedCause;
  readonly endedAt: number;
}

/** Lines of latitudes and longitudes, by the rank of their street. Empty for a market without roads. */
export type Streets = readonly { readonly rank: number; readonly lines: [number, number][][] }[];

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
  readonly role: Role;
  readonly status: 'none' | 'enabled' | 'failing' | 'disabled';
  readonly lastSuccessAt?: number;
  readonly lastFailureAt?: number;
  readonly lastFailure?: string;
}
