import { isBorrowed } from '../eligibility.ts';
import type { Batch, Pair } from '../model.ts';

/** One firm floods another when it has this many times as many tasks in the batch. */
const FLOOD = 10;

/**
 * Takes workers back from a firm that floods theirs, for those of their own firm's tasks that were left with nobody.
 * Otherwise the matching stands, even if a firm lends while its own rider waits: sending each worker across town to
 * its own firm's rider would lose much of what an exchange gains.
 */
export function withOwnFirst(batch: Batch, pairs: Pair[], match: (rest: Batch) => Pair[]): Pair[] {
  if (pairs.length === batch.tasks.length || batch.tasks[0]!.platform === undefined) return pairs;
  const tasksOf = Map.groupBy(batch.tasks, ({ platform }) => platform);
  const countOf = (firm: string | undefined): number => tasksOf.get(firm)?.length ?? 0;
  const workers = pairs
    .filter(({ task, worker }) => worker.kind === 'inner' && isBorrowed(task, worker))
    .filter(({ task, worker }) => countOf(task.platform) >= FLOOD * countOf(worker.platform))
    .map(({ worker }) => worker);
  const flooded = new Set(workers.map(({ platform }) => platform));
  const served = new Set(pairs.map(({ task }) => task));
  const tasks = batch.tasks.filter((task) => flooded.has(task.platform) && !served.has(task));
  if (tasks.length === 0) return pairs;
  const own = match({ ...batch, tasks, workers, mayLend: () => false });
  const recalled = new Set(own.map(({ worker }) => worker));
  return [...pairs.filter(({ worker }) => !recalled.has(worker)), ...own];
}
