/** What a search tells the page. Like a snapshot, it may change in any release. */
import type { Position } from '../../engine/model.ts';
import type { AssignmentEntry, TaskEntry, workerStatuses } from '../../market/entries.ts';

/** Ids are per partner, so one may name a task and several workers. */
export interface Found {
  readonly task?: FoundTask;
  readonly workers: readonly FoundWorker[];
}

export interface FoundTask extends Pick<TaskEntry, 'id' | 'status' | 'cause' | 'reward' | 'skills' | 'pickupAt'> {
  readonly postedAt: number;
  readonly deadline: number;
  readonly pickup: Position;
  readonly dropoff?: Position;
  readonly details?: Record<string, unknown>;
  readonly trip?: Trip;
  /** It changes when the task's history does, which is dearer to read. */
  readonly revision: string;
}

export interface Trip extends Pick<AssignmentEntry, 'partner' | 'workerId' | 'status' | 'stage' | 'reason' | 'from'> {
  /** With its adjustments. */
  readonly cents: number;
  /** Only while the assignment is open. */
  readonly workerPosition?: Position;
  readonly workerDetails?: Record<string, unknown>;
}

export interface FoundWorker {
  readonly id: string;
  readonly partner: string;
  readonly status: (typeof workerStatuses)[number];
  readonly reputation: number;
  readonly reportedAt: number;
  readonly position?: Position;
  readonly skills?: readonly string[];
  readonly pause?: { readonly misses: number; readonly until: number };
  /** The task that keeps it busy. */
  readonly taskId?: string;
}
