import type { Learning } from './algorithms/horizon/learning.ts';
import type { Arm } from './algorithms/ucb/arm.ts';
import type { PastBatch } from './algorithms/winwin/recent-batches.ts';
import type { Assignment, Task } from './model.ts';

/** What algorithms carry from one batch to the next. It is stored as JSON, so a field is never renamed or reused. */
export interface Memory {
  readonly arms?: readonly Arm[];
  /** Tasks that could have been served and were held back, each with the time it was first held. */
  readonly held?: readonly (readonly [taskId: string, since: number])[];
  /** The same for the workers who were kept waiting with them. */
  readonly heldWorkers?: readonly (readonly [workerId: string, since: number])[];
  /** The latest batches, oldest first, by which `winwin` judges whether waiting would pay. */
  readonly recent?: readonly PastBatch[];
  readonly horizon?: Learning;
}

export interface Decision {
  readonly assignments: readonly Assignment[];
  /** Tasks pushed out of a full pool by the overflow setting. */
  readonly dropped: readonly Task[];
  readonly memory: Memory;
  /** Whether best response settled, for the algorithms that play the game. */
  readonly equilibrium?: boolean;
}

/** What an algorithm makes of a batch. Its `memory` holds only the fields that it changed. */
export type Outcome = Pick<Decision, 'assignments' | 'equilibrium'> & { readonly memory?: Memory };
