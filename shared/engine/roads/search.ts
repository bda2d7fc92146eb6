import FlatQueue from 'flatqueue';
import { type Adjacency, type Graph, STEP } from './graph.ts';
import { keepBetter, LENGTH, NO_WAY, TIME, WAY } from './way.ts';

/** What a search is for. */
export interface Goal {
  /** The search ends once every way that is left would cost more than this. The two methods may change it. */
  readonly horizon: number;
  /**
   * Hears of a way to a vertex that is no dearer than any before it. Returns a lower bound on the cost that remains,
   * which must fall by less than the cost of any step.
   */
  reach(vertex: number, cost: number, length: number): number;
  /** Hears of the best way to a vertex. */
  settle(vertex: number, cost: number, length: number, time: number): void;
}

/** Dijkstra's search, or A* when the goal gives bounds. A run takes time only for the vertices that it reaches. */
export class Search {
  /** A number for each vertex, for the goal's own use. It must be left all zeros. */
  readonly notes: Int32Array;
  /** A vertex that the run has not reached has `NO_WAY`. */
  private readonly ways: Int32Array;
  private readonly isSettled: Uint8Array;
  /** The vertices that the last run reached, which the next must clear. */
  private readonly reached: Int32Array;
  private reachedCount = 0;
  private readonly queue: FlatQueue<number>;

  constructor({ vertexCount, forward }: Graph) {
    // A step is offered once in a run, and so is each vertex of the start.
    this.queue = new FlatQueue(forward.steps.length / STEP + vertexCount);
    this.notes = new Int32Array(vertexCount);
    this.ways = new Int32Array(WAY * vertexCount).fill(NO_WAY);
    this.isSettled = new Uint8Array(vertexCount);
    this.reached = new Int32Array(vertexCount);
  }

  spread({ first, steps }: Adjacency, start: readonly number[], goal: Goal): void {
    const { ways, isSettled, queue } = this;
    this.clear();
    for (let at = 0; at < start.length; at += STEP) {
      this.offer(goal, start[at]!, start[at + 1]!, start[at + 2]!, start[at + 3]!);
    }
    while (queue.length > 0 && queue.peekValue()! <= goal.horizon) {
      const vertex = queue.pop()!;
      if (isSettled[vertex]) continue;
      isSettled[vertex] = 1;
      const cost = ways[WAY * vertex]!;
      const length = ways[WAY * vertex + LENGTH]!;
      const time = ways[WAY * vertex + TIME]!;
      goal.settle(vertex, cost, length, time);
      for (let at = first[vertex]!, end = first[vertex + 1]!; at < end; at += STEP) {
        const next = steps[at]!;
        const total = cost + steps[at + 1]!;
        if (total <= ways[WAY * next]!) this.offer(goal, next, total, length + steps[at + 2]!, time + steps[at + 3]!);
      }
    }
  }

  private offer(goal: Goal, vertex: number, cost: number, length: number, time: number): void {
    const { ways } = this;
    const known = ways[WAY * vertex]!;
    if (cost > known) return;
    if (known === NO_WAY) this.reached[this.reachedCount++] = vertex;
    keepBetter(ways, WAY * vertex, cost, length, time);
    const remaining = goal.reach(vertex, cost, length);
    if (cost < known) this.queue.push(vertex, cost + remaining);
  }

  private clear(): void {
    const { ways, isSettled, reached } = this;
    for (let n = 0; n < this.reachedCount; n++) {
      ways[WAY * reached[n]!] = NO_WAY;
      isSettled[reached[n]!] = 0;
    }
    this.reachedCount = 0;
    this.queue.clear();
  }
}
