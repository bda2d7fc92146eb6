import type { Terms } from '../../matching/best-pairs.ts';
import { pairUtility } from '../../matching/exact-pairs.ts';
import { maximumWeightMatching, type Prices } from '../../matching/matcher.ts';
import { type Pairs, pairsInRange } from '../../matching/pairs.ts';
import type { Batch } from '../../model.ts';
import type { Outlook } from './outlook.ts';

/** However good their prospects, a task and a worker who have no one else are paired: a pair keeps this much weight. */
const LEAST_SHARE = 0.01;

/** The heaviest matching when a pair weighs its utility, plus the gain from holding it, less its two reserves. */
export function bestPairsLookingAhead(batch: Batch, terms: readonly Terms[], outlook: Outlook): Pairs & Prices {
  const { tasks, workers } = batch;
  const { taskReserves, workerReserves } = outlook;
  const { count, task, worker, distanceKm } = pairsInRange(batch);
  const weight = new Float64Array(count);
  for (let pair = 0; pair < count; pair++) {
    const t = task[pair]!;
    const w = worker[pair]!;
    const utility = pairUtility(batch, tasks[t]!, workers[w]!, terms[w]!, distanceKm[pair]!);
    if (utility <= 0) continue;
    const net = utility + outlook.gainFromHolding(t, w, utility) - taskReserves[t]! - workerReserves[w]!;
    weight[pair] = Math.max(net, LEAST_SHARE * utility);
  }
  const graph = { taskCount: tasks.length, workerCount: workers.length, task, worker, weight };
  const { edges, taskPrices, workerPrices } = maximumWeightMatching(graph);
  return {
    count: edges.length,
    task: edges.map((edge) => task[edge]!),
    worker: edges.map((edge) => worker[edge]!),
    distanceKm: Float64Array.from(edges, (edge) => distanceKm[edge]!),
    taskPrices: taskPrices.map((price, t) => price + taskReserves[t]!),
    workerPrices: workerPrices.map((price, w) => price + workerReserves[w]!),
  };
}
