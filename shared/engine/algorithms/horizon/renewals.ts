import type { Assignment, Batch, Worker } from '../../model.ts';

/**
 * A worker whose offer runs out before the next close cannot be kept for later, unless it renews. In one market a
 * short offer is a heartbeat, and in another it is all there will be. So a few such workers are watched.
 */
export interface Renewals {
  /** The share of those watched who were there at the next batch. */
  readonly share: number;
  readonly watched: readonly string[];
}

export const NO_RENEWALS: Renewals = { share: 0, watched: [] };

const MOST_WATCHED = 10;
/** How far one watched worker moves the share. */
const STEP = 0.03;

export function renewalsAfter(
  { share, watched }: Renewals,
  { workers, nextClose }: Batch,
  assignments: readonly Assignment[],
): Renewals {
  const wasWatched = new Set(watched);
  const stayed = watched.length === 0 ? 0 : workers.filter(({ id }) => wasWatched.has(id)).length;
  const assigned = new Set(assignments.map(({ worker }) => worker));
  const ending: Worker[] = [];
  for (const worker of workers) if (worker.deadline < nextClose && !assigned.has(worker)) ending.push(worker);
  const stride = Math.ceil(ending.length / MOST_WATCHED);
  return {
    share: share + STEP * (stayed - share * watched.length),
    watched: ending.filter((_, n) => n % stride === 0).map(({ id }) => id),
  };
}
