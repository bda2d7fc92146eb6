/**
 * What bounds a market's state. The API refuses newcomers once a batch has found their partner full, and the batch itself
 * turns away those who were let in before that was known.
 */
import { MARKET_WORKERS, type Market } from './config.ts';
import { type Entry, isLive, type TaskEntry, type WorkerEntry } from './entries.ts';
import { expireTask, isWaiting } from './tasks.ts';
import { dismiss } from './workers.ts';
import type { WorkingSet } from './working-set.ts';

/** The most that one batch gives the engine, whose work at worst grows with its tasks times its workers. */
export const MOST_IN_BATCH = { tasks: 5000, pairs: 300_000_000, pairsByRoad: 40_000_000 };

/** What a state has no room for. */
export interface Crowding {
  /** The workers of each partner who may add none. */
  readonly rosters: ReadonlyMap<string, readonly WorkerEntry[]>;
  /** The owners who may add no task, as `owner` names them. */
  readonly fullOwners: readonly (string | undefined)[];
}

export function crowdingIn(entries: readonly Entry[], market: Market, now: number): Crowding {
  const { fleets, allowance } = fleetsIn(entries, market, now);
  const { queues, share } = queuesIn(entries, market);
  return {
    rosters: new Map([...fleets].filter(([, fleet]) => fleet.length >= allowance)),
    fullOwners: [...queues].filter(([, queue]) => queue.length >= share).map(([owner]) => owner),
  };
}

/** The latest to come are the ones to go, but for orders that were booked ahead. A busy worker always stays. */
export function shedExcess(set: WorkingSet): void {
  const { market, origin } = set;
  const { queues, share, isOver } = queuesIn(set.all('task', isWaiting), market);
  for (const queue of isOver ? queues.values() : []) {
    const excess = queue.sort((a, b) => Number(!a.pickupAt) - Number(!b.pickupAt)).slice(share);
    for (const task of excess) expireTask(set, task, 'overflow');
  }

  const { fleets, allowance } = fleetsIn(set.all('worker'), market, origin.now);
  for (const [partnerId, fleet] of fleets) {
    if (fleet.length <= allowance) continue;
    const excess = fleet.filter(({ assignmentId }) => !assignmentId).slice(allowance - fleet.length);
    for (const worker of excess) dismiss(set, worker, worker.reportedAt, 'over_limit');
    if (excess.length > 0) set.emit('worker.refused', { partnerId, count: excess.length, limit: allowance });
  }
}

/** How many tasks one search may try against this many workers. */
export function roomForTasks({ roads }: WorkingSet, workers: number): number {
  const pairs = roads ? MOST_IN_BATCH.pairsByRoad : MOST_IN_BATCH.pairs;
  return Math.min(MOST_IN_BATCH.tasks, Math.floor(pairs / workers));
}

/**
 * If there are too many tasks for one batch, its places are shared among their owners. Of each owner's tasks, those that
 * no batch has looked at go first, and the others take turns.
 */
export function tasksForBatch(set: WorkingSet, waiting: readonly TaskEntry[], workers: number): TaskEntry[] {
  const room = roomForTasks(set, workers);
  if (waiting.length <= room) return [...waiting];
  const { queues, share } = shareAmongOwners(waiting, room);
  return [...queues.values()].flatMap((queue) => {
    const { fresh = [], seen = [] } = Object.groupBy(queue, ({ cause }) => (cause ? 'seen' : 'fresh'));
    const turn = (set.origin.sequence * share) % Math.max(1, seen.length);
    return [...fresh, ...seen.slice(turn), ...seen.slice(0, turn)].slice(0, share);
  });
}

interface Queues {
  readonly queues: ReadonlyMap<string | undefined, TaskEntry[]>;
  /** The most that one owner may have. */
  readonly share: number;
  readonly isOver: boolean;
}

function queuesIn(entries: readonly Entry[], { maxTasks }: Market): Queues {
  const waiting = entries.filter((entry): entry is TaskEntry => entry.kind === 'task' && isWaiting(entry));
  return shareAmongOwners(waiting, maxTasks);
}

function shareAmongOwners(tasks: readonly TaskEntry[], room: number): Queues {
  const queues = Map.groupBy(tasks, ({ owner }) => owner);
  const sizes = [...queues.values()].map(({ length }) => length);
  return { queues, share: Math.max(1, evenShare(sizes, room)), isOver: tasks.length > room };
}

function fleetsIn(
  entries: readonly Entry[],
  { maxWorkers }: Market,
  now: number,
): { fleets: Map<string, WorkerEntry[]>; allowance: number } {
  const workers = entries.filter((entry): entry is WorkerEntry => entry.kind === 'worker' && isLive(entry, now));
  const fleets = Map.groupBy(workers, ({ partner }) => partner);
  const sizes = [...fleets.values()].map(({ length }) => Math.min(length, maxWorkers));
  return { fleets, allowance: Math.min(maxWorkers, evenShare(sizes, MARKET_WORKERS)) };
}

/** The small get all that they ask for, and the others equal parts of the rest. So no partner can crowd another out. */
export function evenShare(sizes: readonly number[], room: number): number {
  let left = room;
  for (const [index, size] of sizes.toSorted((a, b) => a - b).entries()) {
    const share = Math.floor(left / (sizes.length - index));
    if (size >= share) return share;
    left -= size;
  }
  return room;
}
