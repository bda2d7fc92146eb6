import { NONE, roundingError, Side, smallerFirst } from './side.ts';
import { solve } from './solve.ts';

/** Edge `i` joins `task[i]` to `worker[i]`. Edges come in any order; one of weight 0 or less is never chosen. */
export interface Graph {
  readonly taskCount: number;
  readonly workerCount: number;
  readonly task: ArrayLike<number>;
  readonly worker: ArrayLike<number>;
  readonly weight: ArrayLike<number>;
}

/**
 * The dual solution, which proves a matching best: no price is negative, the two prices of any allowed pair add up
 * to its weight or more, and all prices add up to the matching's weight.
 */
export interface Prices {
  readonly taskPrices: Float64Array;
  readonly workerPrices: Float64Array;
}

export interface Matching extends Prices {
  /** The chosen edges, in order of task. */
  readonly edges: Int32Array;
  readonly totalWeight: number;
}

/** The heaviest set of edges in which no task or worker appears twice. */
export function maximumWeightMatching(graph: Graph): Matching {
  const tolerance = roundingError(checkedHeaviest(graph));
  const { task, worker, weight } = graph;
  const tasks = new Side(graph.taskCount);
  const workers = new Side(graph.workerCount);
  workers.edges.group(worker, task, weight);
  tasks.edges.mirror(workers.edges);
  solve(...smallerFirst(tasks, workers), tolerance);

  // Two edges may join the same task and worker. The heavier is the one that was matched.
  const chosen = new Int32Array(tasks.count).fill(NONE);
  for (let edge = 0; edge < weight.length; edge++) {
    if (workers.mate[worker[edge]!] !== task[edge]) continue;
    const rival = chosen[task[edge]!]!;
    if (weight[edge]! > (rival === NONE ? 0 : weight[rival]!)) chosen[task[edge]!] = edge;
  }
  const edges = chosen.filter((edge) => edge !== NONE);
  const totalWeight = edges.reduce((sum, edge) => sum + weight[edge]!, 0);
  return { edges, totalWeight, taskPrices: tasks.price, workerPrices: workers.price };
}

function checkedHeaviest({ taskCount, workerCount, task, worker, weight }: Graph): number {
  if (task.length !== weight.length || worker.length !== weight.length) {
    throw new RangeError('A graph needs a task, a worker and a weight for every edge.');
  }
  const isIndex = (value: number, count: number): boolean => Number.isInteger(value) && value >= 0 && value < count;
  let heaviest = 0;
  for (let edge = 0; edge < weight.length; edge++) {
    if (!isIndex(task[edge]!, taskCount) || !isIndex(worker[edge]!, workerCount)) {
      throw new RangeError(`Edge ${edge} joins task ${task[edge]} to worker ${worker[edge]}, not both in the graph.`);
    }
    if (!Number.isFinite(weight[edge])) {
      throw new RangeError(`The weight of edge ${edge} is ${weight[edge]}, and must be a finite number.`);
    }
    heaviest = Math.max(heaviest, weight[edge]!);
  }
  return heaviest;
}
