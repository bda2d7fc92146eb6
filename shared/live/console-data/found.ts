/** What the page is told of one task or worker, and of a search. Like a snapshot, it may change in any release. */
import type { Position } from '../../engine/model.ts';
import type { AssignmentEntry, TaskEntry, WorkerEntry, workerStatuses } from '../../market/entries.ts';
import type { Order, Phase, TaskRef, WorkerRef } from './snapshot.ts';

type WorkerStatus = (typeof workerStatuses)[number];

export interface Found {
  readonly task?: FoundTask;
  readonly worker?: FoundWorker;
}

export interface FoundTask extends Order, Pick<TaskEntry, 'cause' | 'skills'> {
  /** Absent for a lender. */
  readonly postedAt?: number;
  /** It is due to look for a worker, and no batch has met it yet. */
  readonly isQueued?: boolean;
  readonly pickup: Position;
  readonly dropoff?: Position;
  readonly details?: Record<string, unknown>;
  readonly trip?: Trip;
  /** It changes when the task's history does, which is dearer to read. */
  readonly revision: string;
}

export interface Trip extends Pick<AssignmentEntry, 'id' | 'adjustmentCents'> {
  /** What the worker's firm is owed, with its adjustments. */
  readonly cents: number;
  /** Only while the assignment is open. */
  readonly workerPosition?: Position;
  /** To the pick-up, and then to the drop-off. Only while the worker's position holds. */
  readonly etaSeconds?: number;
  readonly workerDetails?: Record<string, unknown>;
}

export interface FoundWorker extends WorkerRef {
  readonly status: WorkerStatus;
  readonly reputation: number;
  readonly reportedAt: number;
  readonly position?: Position;
  readonly skills?: readonly string[];
  readonly pause?: WorkerEntry['pause'];
  /** The task that keeps it busy. */
  readonly task?: TaskRef;
}

/** The best matches of a search, best first. */
export interface Hits {
  readonly tasks: readonly (TaskRef & { readonly phase: Phase })[];
  readonly workers: readonly (WorkerRef & { readonly status: WorkerStatus })[];
  readonly hasMore: boolean;
}

/** One of the viewer's free workers who could take a task. */
export interface Candidate {
  readonly id: string;
  readonly etaSeconds: number;
  readonly km: number;
}
