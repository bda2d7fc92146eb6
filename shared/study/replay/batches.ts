import type { Decision, Memory } from '../../engine/decision.ts';
import type { Arrival, Batch } from '../../engine/model.ts';
import type { Settings } from '../../engine/settings.ts';
import { closeAfter, closeAtOrAfter } from './closes.ts';
import { barOwnTrips } from './own-trips.ts';
import { Pool } from './pool.ts';
import { Counts, marketOf, type Run, type TimedAssignment, timed } from './run.ts';

/** A pool that has not changed for this many batches is taken to be stuck until someone new arrives. */
const STUCK_AFTER = 100;

/** Algorithm 1: a batch closes at every multiple of `batchSeconds`, and early once `batchSize` new tasks have come. */
export function runBatches(
  arrivals: readonly Arrival[],
  settings: Settings,
  decide: (batch: Batch, memory: Memory) => Decision,
): Run {
  const { batchSeconds, batchSize, maxHold } = settings;
  const { area, maxReward } = marketOf(arrivals);
  const pool = new Pool(arrivals);
  const assignments: TimedAssignment[] = [];
  const counts = new Counts();
  let memory: Memory = {};
  let unchanged = 0;

  for (let close = closeAtOrAfter(pool.nextArrivalTime, batchSeconds); close < Infinity; ) {
    const firstNew = pool.nextArrivalTime;
    const now = pool.advance(close, batchSize);
    const nextClose = closeAfter(now, batchSeconds);
    const { tasks, workers } = pool;
    const decision = decide({ now, nextClose, tasks, workers, area, maxReward, barred: barOwnTrips(workers) }, memory);
    pool.remove(decision.assignments, decision.dropped);

    memory = decision.memory;
    for (const assignment of decision.assignments) assignments.push(timed(assignment, now));
    counts.add(decision);

    const holding = memory.held?.some(([, since]) => now - since < maxHold);
    unchanged = firstNew <= now || decision.assignments.length > 0 || holding ? 0 : unchanged + 1;
    const idle = !pool.hasBothSides || unchanged >= STUCK_AFTER;
    close = idle ? closeAtOrAfter(pool.nextArrivalTime, batchSeconds) : nextClose;
  }
  return { assignments, ...counts.total(settings) };
}
