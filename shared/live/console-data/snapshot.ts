/** What the console's page asks for. Page and route ship together, so this may change in any release. */

import type { Arm } from '../../engine/algorithms/ucb/arm.ts';
import type { Area, Position } from '../../engine/model.ts';
import type { Market } from '../../market/config.ts';
import type { BatchSummary } from '../../market/step.ts';
import type { Tally } from '../../market/tally.ts';
import type { Cause } from '../../market/time.ts';

export interface Snapshot {
  /** The service's time, in epoch seconds like every time here. The browser's clock may be wrong. */
  readonly now: number;
  readonly market: Pick<Market, 'name' | 'algorithm' | 'currency' | 'batchSeconds' | 'tileUrl' | 'tileAttribution'> & {
    readonly area: Area;
  };
  readonly webhooks: readonly WebhookRow[];
  /** Left out when the page has the latest batch already. */
  readonly view?: View;
}

/** A market as its latest batch left it. */
export interface View {
  /** 0 before the first batch. */
  readonly sequence: number;
  readonly totals: Tally;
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
  readonly fresh: Sample<AssignmentPoint>;
  /** The newest assignments that the market still holds, fresh or not, newest first. */
  readonly latest: readonly AssignmentPoint[];
  /** The cells that were short of workers in the batch. */
  readonly shortages: readonly Shortage[];
  /** When the scene changes even with no new batch, because an offer runs out or an assignment is no longer fresh. */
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
  /** Where the worker last reported from. Absent once it is off duty. */
  readonly from?: Position;
  readonly payment: number;
  readonly distanceKm: number;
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
  readonly status: 'none' | 'enabled' | 'failing' | 'disabled';
  readonly lastSuccessAt?: number;
  readonly lastFailureAt?: number;
  readonly lastFailure?: string;
}
