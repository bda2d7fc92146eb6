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

/** In place of a length, for a leg that is estimated from the straight line. */
const ESTIMATED = -1;

/** Legs wait in bins of this many workers, so that sorting a bin stays within the processor's cache. */
const BIN_WORKERS = 128;
/** A leg waits as its worker and task in one number, its length and its time, in blocks that are never copied. */
const LEG = 3;
const BLOCK = LEG << 10;

interface Bin {
  readonly blocks: Int32Array[];
  last: Int32Array;
  filled: number;
}

/** Takes legs as the searches find them, and sorts them by worker. A worker's tasks must come in rising order. */
export class FoundLegs {
  private readonly tasks: Float64Array;
  private readonly workers: Float64Array;
  private readonly radius: Float64Array;
  private readonly bins: Bin[];
  private readonly counts: Int32Array;
  private scratch = new Int32Array(0);

  constructor(tasks: readonly Position[], workers: readonly Driver[]) {
    this.tasks = pointsOf(tasks);
    this.workers = pointsOf(workers);
    this.radius = Float64Array.from(workers.map(({ radius }) => radius));
    this.counts = new Int32Array(workers.length);
    this.bins = Array.from({ length: Math.ceil(workers.length / BIN_WORKERS) }, () => {
      const last = new Int32Array(BLOCK);
      return { blocks: [last], last, filled: 0 };
    });
  }

  /** Whether any task is within the worker's radius in a straight line. If not, none is by road. */
  seesATask(worker: number): boolean {
    for (let task = 0; 3 * task < this.tasks.length; task++) {
      if (this.straightKm(worker, task) <= this.radius[worker]!) return true;
    }
    return false;
  }

  addEstimate(worker: number, task: number): void {
    if (estimatedKm(this.straightKm(worker, task)) <= this.radius[worker]!) this.add(worker, task, ESTIMATED, 0);
  }

  /** A leg that is beyond the worker's radius is left out, now or in the end. */
  add(worker: number, task: number, length: number, time: number): void {
    if (drivenKm(length, 0) > this.radius[worker]!) return;
    const bin = this.bins[(worker / BIN_WORKERS) | 0]!;
    if (bin.filled === BLOCK) {
      bin.last = new Int32Array(BLOCK);
      bin.blocks.push(bin.last);
      bin.filled = 0;
    }
    const { last, filled } = bin;
    last[filled] = task * BIN_WORKERS + (worker % BIN_WORKERS);
    last[filled + 1] = length;
    last[filled + 2] = time;
    bin.filled += LEG;
    this.counts[worker]!++;
  }

  byWorker(secondsPerKm: number): LegsByWorker {
    const { counts, radius } = this;
    const room = counts.reduce((sum, count) => sum + count, 0);
    const [task, km, seconds] = [new Int32Array(room), new Float64Array(room), new Float64Array(room)];
    const firstOfWorker = new Int32Array(counts.length + 1);
    let count = 0;
    this.bins.forEach((bin, n) => {
      const first = n * BIN_WORKERS;
      const sorted = this.sorted(bin, counts.subarray(first, first + BIN_WORKERS));
      let at = 0;
      for (let worker = first; worker < Math.min(counts.length, first + BIN_WORKERS); worker++) {
        for (const end = at + LEG * counts[worker]!; at < end; at += LEG) {
          const straightKm = this.straightKm(worker, sorted[at]!);
          const length = sorted[at + 1]!;
          const legKm = length === ESTIMATED ? estimatedKm(straightKm) : drivenKm(length, straightKm);
          if (legKm > radius[worker]!) continue;
          task[count] = sorted[at]!;
          km[count] = legKm;
          seconds[count++] = length === ESTIMATED ? legKm * secondsPerKm : drivenSeconds(sorted[at + 2]!);
        }
        firstOfWorker[worker + 1] = count;
      }
    });
    return {
      count,
      firstOfWorker,
      task: task.subarray(0, count),
      km: km.subarray(0, count),
      seconds: seconds.subarray(0, count),
    };
  }

  /** A bin's legs in the order of their workers, each as its task, length and time. The next call overwrites them. */
  private sorted({ blocks, last, filled }: Bin, counts: Int32Array): Int32Array {
    if (this.scratch.length < blocks.length * BLOCK) this.scratch = new Int32Array(2 * blocks.length * BLOCK);
    const { scratch } = this;
    const next = new Int32Array(BIN_WORKERS);
    for (let n = 1; n < counts.length; n++) next[n] = next[n - 1]! + LEG * counts[n - 1]!;
    for (const block of blocks) {
      for (let at = 0, end = block === last ? filled : BLOCK; at < end; at += LEG) {
        const own = block[at]! % BIN_WORKERS;
        const to = next[own]!;
        next[own] = to + LEG;
        scratch[to] = (block[at]! - own) / BIN_WORKERS;
        scratch[to + 1] = block[at + 1]!;
        scratch[to + 2] = block[at + 2]!;
      }
    }
    return scratch;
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
