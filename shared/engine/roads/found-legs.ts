import { arcKm, pointOf, squaredChord } from '../geo.ts';
import type { Position } from '../model.ts';
import { drivenKm, drivenSeconds, estimatedKm } from './way.ts';

export interface Driver extends Position {
  /** In kilometres, by road. */
  readonly radius: number;
}

/** Worker `w` has the legs from `firstOfWorker[w]` up to `firstOfWorker[w + 1]`, in the order of their tasks. */
export interface LegsByWorker {
  readonly count: number;
  readonly firstOfWorker: Int32Array;
  readonly task: Int32Array;
  readonly km: Float64Array;
  /** With no traffic. */
  readonly seconds: Float64Array;
}

/** In place of a length, for a leg with an end off the map. */
export const ESTIMATED = -1;

/** A leg waits as four whole numbers, in blocks that never have to be copied to grow. */
const LEG = 4;
const FIRST_BLOCK = LEG << 10;
const LARGEST_BLOCK = LEG << 18;

/** Takes legs as the searches find them, and sorts them by worker. A worker's tasks must come in rising order. */
export class FoundLegs {
  private readonly tasks: Float64Array;
  private readonly workers: Float64Array;
  private readonly radius: Float64Array;
  private readonly counts: Int32Array;
  private readonly full: Int32Array[] = [];
  private block = new Int32Array(FIRST_BLOCK);
  private filled = 0;

  constructor(tasks: readonly Position[], workers: readonly Driver[]) {
    this.tasks = pointsOf(tasks);
    this.workers = pointsOf(workers);
    this.radius = Float64Array.from(workers.map(({ radius }) => radius));
    this.counts = new Int32Array(workers.length);
  }

  /** Keeps the leg if it is within the worker's radius. */
  offer(worker: number, task: number, length: number, time: number): void {
    if (!(kmOf(length, this.straightKm(worker, task)) <= this.radius[worker]!)) return;
    if (this.filled === this.block.length) {
      this.full.push(this.block);
      this.block = new Int32Array(Math.min(2 * this.filled, LARGEST_BLOCK));
      this.filled = 0;
    }
    const { block, filled } = this;
    block[filled] = worker;
    block[filled + 1] = task;
    block[filled + 2] = length;
    block[filled + 3] = time;
    this.filled += LEG;
    this.counts[worker]!++;
  }

  byWorker(secondsPerKm: number): LegsByWorker {
    const firstOfWorker = new Int32Array(this.counts.length + 1);
    for (const [worker, count] of this.counts.entries()) firstOfWorker[worker + 1] = firstOfWorker[worker]! + count;
    const count = firstOfWorker.at(-1)!;
    const next = firstOfWorker.slice();
    const task = new Int32Array(count);
    const km = new Float64Array(count);
    const seconds = new Float64Array(count);
    for (const block of [...this.full, this.block.subarray(0, this.filled)]) {
      for (let at = 0; at < block.length; at += LEG) {
        const leg = next[block[at]!]!++;
        const straightKm = this.straightKm(block[at]!, block[at + 1]!);
        const length = block[at + 2]!;
        task[leg] = block[at + 1]!;
        km[leg] = kmOf(length, straightKm);
        seconds[leg] = length === ESTIMATED ? km[leg]! * secondsPerKm : drivenSeconds(block[at + 3]!);
      }
    }
    return { count, firstOfWorker, task, km, seconds };
  }

  private straightKm(worker: number, task: number): number {
    const { workers, tasks } = this;
    const w = 3 * worker;
    const t = 3 * task;
    return arcKm(
      squaredChord(workers[w]! - tasks[t]!, workers[w + 1]! - tasks[t + 1]!, workers[w + 2]! - tasks[t + 2]!),
    );
  }
}

function kmOf(length: number, straightKm: number): number {
  return length === ESTIMATED ? estimatedKm(straightKm) : drivenKm(length, straightKm);
}

function pointsOf(positions: readonly Position[]): Float64Array {
  const points = new Float64Array(3 * positions.length);
  positions.forEach((position, n) => {
    const { x, y, z } = pointOf(position);
    points[3 * n] = x;
    points[3 * n + 1] = y;
    points[3 * n + 2] = z;
  });
  return points;
}
