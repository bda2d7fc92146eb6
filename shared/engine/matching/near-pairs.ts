import FlatQueue from 'flatqueue';
import { mayServe } from '../eligibility.ts';
import type { Task } from '../model.ts';
import type { BestPairs } from './best-pairs.ts';
import { type Distances, distancesIn } from './distances.ts';
import { NONE, roundingError, Side } from './side.ts';
import { requireFiniteSides, type Sides } from './sides.ts';
import { solve } from './solve.ts';
import { WorkerGrid } from './worker-grid.ts';

/** Any weights at all, so long as distance counts against them. Tasks and workers go by their indexes. */
export interface Weights {
  /**
   * A pair of weight 0 or less is not made. One that the rules forbid weighs -Infinity. To save time, a pair that
   * cannot weigh as much as `toBeat` may be given any weight below that.
   */
  of(task: number, worker: number, distanceKm: number, toBeat?: number): number;
  /** No pair weighs more. */
  readonly heaviest: number;
  /** No worker further from the task than this makes a pair heavier than `weight`. */
  reachKm(task: number, weight: number): number;
  /** In a plan, whether the worker has yet to finish a trip. */
  readonly isBusy?: (worker: number) => boolean;
}

export interface NearPairs extends BestPairs {
  /** Marks the tasks that some worker may serve. */
  readonly hasWorker: Uint8Array;
}

/** How many workers a task lists at first. It doubles with each round. */
const FIRST_LISTED = 6;
/** A search's first ring is resized, from task to task, to hold about this many. It sets the speed alone. */
const [FEW_IN_RING, MANY_IN_RING] = [30, 80];
const RING_STEP = 1.2;
const LEAST_RING_KM = 0.05;
/** A task's busy workers are those in the first circle that holds enough of them. Each is twice as wide as the last. */
const FIRST_BUSY_KM = 0.25;
const ENOUGH_BUSY = 10;

/**
 * The heaviest matching, where a task's best workers are among its nearest. Each task lists its best few, found by
 * searching outwards, and the list is solved exactly. A task whose price is below what an unlisted worker might offer
 * then looks again. When none finds more, the prices prove the matching best over all pairs.
 *
 * A worker has a price only where tasks compete for it.
 *
 * In a plan, a task that is wanted at once may have any free worker, but only the busy ones that finish nearest to it.
 * Where workers are short, hundreds of busy ones are in its range. Weighing them all would take most of a batch's time,
 * and gains nothing, since its rider seldom does well to wait for a far one. A task with a `pickupAt` may have any.
 */
export function nearPairs(sides: Sides, weights: Weights): NearPairs {
  requireFiniteSides(sides);
  const tasks = new Side(sides.tasks.length);
  const workers = new Side(sides.workers.length);
  const list = new Listing(sides, weights, tasks, workers);
  for (let t = 0; weights.isBusy && t < tasks.count; t++) if (isWantedAtOnce(sides.tasks[t]!)) list.addBusyNear(t);
  for (let limit = FIRST_LISTED, listed = 0; ; limit *= 2, listed = list.task.length) {
    for (let t = 0; t < tasks.count; t++) list.extend(t, limit);
    if (list.task.length === listed) break;
    tasks.edges.group(list.task, list.worker, list.weight);
    workers.edges.mirror(tasks.edges);
    solve(tasks, workers, list.tolerance);
  }

  const chosen: number[] = [];
  for (let edge = 0; edge < list.task.length; edge++) {
    if (tasks.mate[list.task[edge]!] === list.worker[edge]) chosen.push(edge);
  }
  chosen.sort((a, b) => list.task[a]! - list.task[b]!);
  return {
    count: chosen.length,
    task: new Int32Array(chosen.map((edge) => list.task[edge]!)),
    worker: new Int32Array(chosen.map((edge) => list.worker[edge]!)),
    distanceKm: new Float64Array(chosen.map((edge) => list.distanceKm[edge]!)),
    totalWeight: chosen.reduce((sum, edge) => sum + list.weight[edge]!, 0),
    hasWorker: list.hasWorker,
    taskPrices: tasks.price,
    workerPrices: workers.price,
  };
}

const isWantedAtOnce = ({ pickupAt }: Task): boolean => pickupAt === undefined;

/** One of a task's pairs: the worker, its way, and what the pair weighs. */
interface Choice {
  readonly w: number;
  readonly km: number;
  readonly weight: number;
}

/** The pairs listed so far. */
class Listing {
  readonly task: number[] = [];
  readonly worker: number[] = [];
  readonly weight: number[] = [];
  readonly distanceKm: number[] = [];
  readonly tolerance: number;
  readonly hasWorker: Uint8Array;

  readonly #sides: Sides;
  readonly #weights: Weights;
  readonly #tasks: Side;
  /** For each worker, the last task found to have listed it. */
  readonly #listedBy: Int32Array;
  readonly #workerPrices: Float64Array;
  readonly #distances: Distances;
  readonly #grid: WorkerGrid;
  /** For each task, the most that one of its unlisted pairs can weigh. */
  readonly #unlisted: Float64Array;
  readonly #best = new FlatQueue<Choice>();
  #firstRingKm = 1;

  constructor(sides: Sides, weights: Weights, tasks: Side, workers: Side) {
    this.hasWorker = new Uint8Array(tasks.count);
    this.#sides = sides;
    this.#weights = weights;
    this.#tasks = tasks;
    this.#workerPrices = workers.price;
    this.#listedBy = new Int32Array(workers.count).fill(NONE);
    this.#distances = distancesIn(sides);
    this.#grid = new WorkerGrid(sides, weights.isBusy);
    this.#unlisted = new Float64Array(tasks.count).fill(Infinity);
    this.tolerance = roundingError(weights.heaviest);
  }

  /** Lists all the pairs of a task with the busy workers who finish nearest to it. */
  addBusyNear(t: number): void {
    const sides = this.#sides;
    const grid = this.#grid;
    let seen = 0;
    for (let beyond = -1, within = FIRST_BUSY_KM; seen < ENOUGH_BUSY; beyond = within, within *= 2) {
      if (beyond >= grid.widestKm) return;
      const found = grid.ring(t, beyond, Math.min(within, grid.widestKm), 'busy');
      for (let n = 0; n < found; n++) {
        const w = grid.worker[n]!;
        const km = this.#distances(t, w, grid.distanceKm[n]!);
        if (km > grid.radiusKm[w]!) continue;
        const weight = this.#weights.of(t, w, km);
        // A task that few may serve looks further. One that cannot wait for those nearby gains nothing by it.
        if (weight !== -Infinity && !mayServe(sides, sides.tasks[t]!, sides.workers[w]!, km)) continue;
        seen++;
        if (weight !== -Infinity) this.hasWorker[t] = 1;
        if (weight > this.tolerance) this.#add(t, { w, km, weight });
      }
    }
  }

  /** Lists the `limit` pairs of a task that are most underpriced. */
  extend(t: number, limit: number): void {
    let floor = this.#tasks.price[t]! + this.tolerance;
    if (this.#unlisted[t]! <= floor) return;
    const sides = this.#sides;
    const weights = this.#weights;
    const grid = this.#grid;
    const best = this.#best;
    const task = sides.tasks[t]!;
    const { first, partner } = this.#tasks.edges;
    for (let edge = first[t]!; edge < first[t + 1]!; edge++) this.#listedBy[partner[edge]!] = t;
    for (let beyond = -1, within = this.#firstRingKm; ; beyond = within, within *= 2) {
      let furthest = Math.min(grid.widestKm, weights.reachKm(t, floor));
      if (beyond >= furthest) break;
      const found = grid.ring(t, beyond, Math.min(within, furthest), isWantedAtOnce(task) ? 'free' : 'all');
      if (beyond < 0 && (found < FEW_IN_RING ? within < grid.widestKm : found > MANY_IN_RING)) {
        this.#firstRingKm = Math.max(LEAST_RING_KM, within * (found < FEW_IN_RING ? RING_STEP : 1 / RING_STEP));
      }
      for (let n = 0; n < found; n++) {
        if (grid.distanceKm[n]! > furthest) continue;
        const w = grid.worker[n]!;
        const km = this.#distances(t, w, grid.distanceKm[n]!);
        if (km > grid.radiusKm[w]!) continue;
        const weight = weights.of(t, w, km, this.hasWorker[t] ? floor + this.#workerPrices[w]! : 0);
        const profit = weight - this.#workerPrices[w]!;
        const isNew = profit > floor && this.#listedBy[w] !== t;
        // The rules cost more to ask than the weight, so they are asked only where the answer matters.
        if (!isNew && (this.hasWorker[t] || weight === -Infinity)) continue;
        if (!mayServe(sides, task, sides.workers[w]!, km)) continue;
        this.hasWorker[t] = 1;
        if (!isNew) continue;
        best.push({ w, km, weight }, profit);
        if (best.length > limit) best.pop();
        if (best.length < limit) continue;
        floor = best.peekValue()!;
        furthest = weights.reachKm(t, floor);
      }
    }
    // In the first round no worker has a price, so the floor bounds the weights themselves.
    if (limit === FIRST_LISTED) this.#unlisted[t] = floor;
    while (best.length > 0) this.#add(t, best.pop()!);
  }

  #add(t: number, { w, km, weight }: Choice): void {
    this.task.push(t);
    this.worker.push(w);
    this.weight.push(weight);
    this.distanceKm.push(km);
  }
}
