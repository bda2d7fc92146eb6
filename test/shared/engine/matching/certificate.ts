import { expect } from 'vitest';
import type { Graph, Prices } from '../../../../shared/engine/matching/matcher.ts';

interface Solution extends Prices {
  readonly task: ArrayLike<number>;
  readonly worker: ArrayLike<number>;
  readonly totalWeight: number;
}

/**
 * By linear programming duality, no matching weighs more than the sum of prices that cover every edge. So a matching
 * that reaches that sum is the heaviest, however it was found.
 */
export function expectOptimal(graph: Graph, { task, worker, totalWeight, taskPrices, workerPrices }: Solution) {
  const workerOf = new Map(Array.from(task, (t, pair) => [t, worker[pair]]));
  expect(workerOf.size, 'distinct tasks').toBe(task.length);
  expect(new Set(workerOf.values()).size, 'distinct workers').toBe(task.length);

  const chosen = new Map<number, number>();
  let heaviest = 0;
  let shortfall = 0;
  for (let edge = 0; edge < graph.weight.length; edge++) {
    const t = graph.task[edge];
    const w = graph.worker[edge];
    const weight = graph.weight[edge];
    heaviest = Math.max(heaviest, weight);
    shortfall = Math.max(shortfall, weight - taskPrices[t] - workerPrices[w]);
    if (workerOf.get(t) === w && weight > (chosen.get(t) ?? 0)) chosen.set(t, weight);
  }
  const prices = [...taskPrices, ...workerPrices];
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  const rounding = 1e-12 * heaviest;

  expect(chosen.size, 'chosen pairs that are allowed').toBe(task.length);
  expect(prices).toHaveLength(graph.taskCount + graph.workerCount);
  expect(prices.filter((price) => !(price >= 0))).toEqual([]);
  expect(shortfall, 'the most by which prices miss an edge').toBeLessThanOrEqual(rounding);
  expect(Math.abs(totalWeight - sum([...chosen.values()]))).toBeLessThanOrEqual(rounding * task.length);
  expect(Math.abs(totalWeight - sum(prices)), 'the duality gap').toBeLessThanOrEqual(rounding * task.length);
}
