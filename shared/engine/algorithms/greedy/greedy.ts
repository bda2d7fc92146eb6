import type { Outcome } from '../../decision.ts';
import type { Batch, Pair, Task, Worker } from '../../model.ts';
import { pricePairs } from '../../pricing.ts';
import { createRandom, type Random } from '../../random.ts';
import type { Settings } from '../../settings.ts';
import { cellOf, shortageDegrees } from '../../shortage.ts';
import { OpenTasks } from './open-tasks.ts';

/** Algorithm 3, the density-aware greedy algorithm. */
export function greedy(batch: Batch, settings: Settings): Outcome {
  const threshold = randomThreshold(batch.tasks, createRandom(settings.seed, batch.now));
  return { assignments: greedyAssignments(batch, settings, threshold) };
}

/** The rewards from which a task may count as high: e^0, e^1, and so on below `maxReward + 1`. */
export function thresholdsUpTo(maxReward: number): number[] {
  return Array.from({ length: Math.max(1, Math.ceil(Math.log(maxReward + 1))) }, (_, g) => Math.exp(g));
}

/** Lines 2 and 3. */
export function randomThreshold(tasks: readonly Task[], random: Random): number {
  const thresholds = thresholdsUpTo(tasks.reduce((most, { reward }) => Math.max(most, reward), 0));
  return thresholds[Math.floor(random() * thresholds.length)]!;
}

/**
 * Lines 4 to 23. The paper gives each task, richest first, the most reputable worker in range. Giving each worker,
 * most reputable first, the richest task in range makes the same pairs, and spares sorting the tasks.
 */
export function greedyAssignments(batch: Batch, settings: Settings, threshold: number): Outcome['assignments'] {
  const open = new OpenTasks(batch, settings);
  const pairs: Pair[] = [];
  function assign(worker: Worker, minReward: number): boolean {
    const pair = open.takeRichest(worker, minReward);
    if (pair) pairs.push(pair);
    return pair !== undefined;
  }
  const workers = batch.workers.toSorted((a, b) => b.reputation - a.reputation);

  // Stage 1: high rewards go to inner workers.
  const idle: Worker[] = [];
  for (const worker of workers) if (worker.kind === 'inner' && !assign(worker, threshold)) idle.push(worker);

  // Stage 2: an inner worker in a cell with enough workers takes what there is, since waiting is unlikely to pay.
  const shortage = shortageDegrees(batch.area, batch.tasks, batch.workers, settings.ratio);
  for (const worker of idle) if (shortage[cellOf(batch.area, worker)] === 0) assign(worker, 0);

  // Stage 3: outer workers get the rest.
  for (const worker of workers) if (worker.kind === 'outer') assign(worker, 0);

  return pricePairs(pairs, batch, settings);
}
