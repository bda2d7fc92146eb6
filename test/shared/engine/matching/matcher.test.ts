import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { type Graph, maximumWeightMatching } from '../../../../shared/engine/matching/matcher.ts';
import { createRandom } from '../../../../shared/engine/random.ts';
import { allowedPairs } from './allowed-pairs.ts';
import { weightings } from './batches.ts';
import { expectOptimal } from './certificate.ts';
import { randomBatch } from './random-batch.ts';

type Edge = [task: number, worker: number, weight: number];

function graphOf(taskCount: number, workerCount: number, edges: Edge[]): Graph {
  const [task, worker, weight] = [0, 1, 2].map((part) => edges.map((edge) => edge[part]));
  return { taskCount, workerCount, task, worker, weight };
}

function solutionOf(graph: Graph) {
  const matching = maximumWeightMatching(graph);
  const ends = (side: ArrayLike<number>) => matching.edges.map((edge) => side[edge]);
  return { ...matching, task: ends(graph.task), worker: ends(graph.worker) };
}

function bruteForce([edge, ...rest]: Edge[]): number {
  if (!edge) return 0;
  const compatible = rest.filter(([task, worker]) => task !== edge[0] && worker !== edge[1]);
  return Math.max(bruteForce(rest), edge[2] + bruteForce(compatible));
}

const oneHeavyOrTwoLight = graphOf(2, 2, [
  [0, 0, 10],
  [0, 1, 4],
  [1, 0, 4],
]);

it('prefers one heavy edge to two light ones', () => {
  expect(maximumWeightMatching(oneHeavyOrTwoLight)).toMatchObject({ edges: Int32Array.of(0), totalWeight: 10 });
});

it('equals brute force on small graphs with ties, repeated edges and weights of 0 or less', async () => {
  const edge = fc.tuple(fc.nat(4), fc.nat(5), fc.integer({ min: -2, max: 6 }));
  const property = fc.property(fc.array(edge, { maxLength: 20, size: 'max' }), (edges) => {
    const graph = graphOf(5, 6, edges);
    const solution = solutionOf(graph);
    expect(solution.totalWeight).toBe(bruteForce(edges));
    expectOptimal(graph, solution);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

it.each([
  [700, 500],
  [500, 700],
])('proves its matching best on a dense batch of %i x %i, listed in full', (tasks, workers) => {
  const graph = allowedPairs(randomBatch(tasks, workers), weightings.km);
  expectOptimal(graph, solutionOf(graph));
});

it.each([1, 5])('proves its matching best on a long thin graph with %i tasks a worker', (ratio) => {
  const random = createRandom(ratio);
  const workers = 8000;
  const rewards = Array.from({ length: ratio * workers + 50 }, () => Math.ceil(30 * random()));
  const edges = Array.from({ length: workers }, random).flatMap((reputation, worker) =>
    Array.from({ length: 15 }, (): Edge => {
      const task = ratio * worker + Math.floor(50 * random());
      return [task, worker, rewards[task] * reputation];
    }),
  );
  const graph = graphOf(rewards.length, workers, edges);
  expectOptimal(graph, solutionOf(graph));
});

it('takes a graph with nothing in it', () => {
  expect(maximumWeightMatching(graphOf(0, 0, [])).totalWeight).toBe(0);
});

it.each([Number.NaN, Infinity, -Infinity])('refuses a weight of %f', (weight) => {
  expect(() => maximumWeightMatching(graphOf(1, 1, [[0, 0, weight]]))).toThrow(`The weight of edge 0 is ${weight}`);
});

it.each([-1, 0.5, 1])('refuses an edge to task %f of 1', (task) => {
  expect(() => maximumWeightMatching(graphOf(1, 1, [[task, 0, 1]]))).toThrow('not both in the graph');
});

it.each([
  ['a lighter matching', { task: [0, 1], worker: [1, 0], totalWeight: 8 }, 'the duality gap'],
  ['prices that miss an edge', { taskPrices: Float64Array.of(10, 0), workerPrices: Float64Array.of(0, 0) }, 'miss'],
  ['a pair that is no edge', { task: [0, 1], worker: [0, 1] }, 'allowed'],
])('has a certificate that rejects %s', (_, fault, message) => {
  expect(() => expectOptimal(oneHeavyOrTwoLight, { ...solutionOf(oneHeavyOrTwoLight), ...fault })).toThrow(message);
});
