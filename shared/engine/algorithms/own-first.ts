import { isBorrowed } from '../eligibility.ts';
import type { Batch, Pair, Presence } from '../model.ts';
import { secondsUntilFree } from '../planning.ts';

/** A firm floods another's batch when it has this many times as many tasks waiting. */
const FLOOD = 5;
const SPARE = 1;

/**
 * Takes back lent workers for their own firm's tasks that the matching left with nobody, if that firm has a free worker
 * for each of its tasks or if the borrower floods it. Between firms that are alike short of workers, the matching
 * stands: sending each worker across town to its own firm's rider would lose most of what an exchange gains.
 */
export function withOwnFirst(batch: Batch, pairs: Pair[], exchange: boolean, match: (rest: Batch) => Pair[]): Pair[] {
  if (!exchange || pairs.length === batch.tasks.length) return pairs;
  const taskCounts = countByFirm(batch.tasks);
  const freeCounts = countByFirm(batch.workers.filter((worker) => secondsUntilFree(worker, batch.now) === 0));
  const recallable = pairs.filter(({ task, worker }) => {
    const waiting = taskCounts.get(worker.platform);
    if (!waiting || worker.kind === 'outer' || !isBorrowed(task, worker)) return false;
    return (
      (freeCounts.get(worker.platform) ?? 0) >= SPARE * waiting || taskCounts.get(task.platform)! >= FLOOD * waiting
    );
  });
  const lenders = new Set(recallable.map(({ worker }) => worker.platform));
  const served = new Set(pairs.map(({ task }) => task));
  const tasks = batch.tasks.filter((task) => lenders.has(task.platform) && !served.has(task));
  if (tasks.length === 0) return pairs;
  const own = match({ ...batch, tasks, workers: recallable.map(({ worker }) => worker), mayLend: () => false });
  const recalled = new Set(own.map(({ worker }) => worker));
  return [...pairs.filter(({ worker }) => !recalled.has(worker)), ...own];
}

function countByFirm(side: readonly Presence[]): Map<string | undefined, number> {
  const counts = new Map<string | undefined, number>();
  for (const { platform } of side) counts.set(platform, (counts.get(platform) ?? 0) + 1);
  return counts;
}
