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
  private readonly ways: Int32Array;
  /** `run` for a vertex that this run has reached, and `run + 1` for one that it has settled. */
  private readonly marks: Float64Array;
  private run = 0;
  private readonly queue: FlatQueue<number>;

  constructor({ vertexCount, forward }: Graph) {
    // A step is offered once in a run, and so is each vertex of the start.
    this.queue = new FlatQueue(forward.steps.length / STEP + vertexCount);
    this.notes = new Int32Array(vertexCount);
    this.ways = new Int32Array(WAY * vertexCount);
    this.marks = new Float64Array(vertexCount);
  }

  spread({ first, steps }: Adjacency, start: readonly number[], goal: Goal): void {
    const { ways, marks, queue } = this;
    this.run += 2;
    const settled = this.run + 1;
    queue.clear();
    for (let at = 0; at < start.length; at += STEP) {
      this.offer(goal, start[at]!, start[at + 1]!, start[at + 2]!, start[at + 3]!);
    }
    while (queue.length > 0 && queue.peekValue()! <= goal.horizon) {
      const vertex = queue.pop()!;
      if (marks[vertex] === settled) continue;
      marks[vertex] = settled;
      const cost = ways[WAY * vertex]!;
      const length = ways[WAY * vertex + LENGTH]!;
      const time = ways[WAY * vertex + TIME]!;
      goal.settle(vertex, cost, length, time);
      for (let at = first[vertex]!, end = first[vertex + 1]!; at < end; at += STEP) {
        if (marks[steps[at]!] === settled) continue;
        this.offer(goal, steps[at]!, cost + steps[at + 1]!, length + steps[at + 2]!, time + steps[at + 3]!);
      }
    }
  }

  private offer(goal: Goal, vertex: number, cost: number, length: number, time: number): void {
    const { ways, marks } = this;
    if (marks[vertex] !== this.run) {
      marks[vertex] = this.run;
      ways[WAY * vertex] = NO_WAY;
    }
    const known = ways[WAY * vertex]!;
    if (cost > known) return;
    keepBetter(ways, WAY * vertex, cost, length, time);
    const remaining = goal.reach(vertex, cost, length);
    if (cost < known) this.queue.push(vertex, cost + remaining);
  }
}
