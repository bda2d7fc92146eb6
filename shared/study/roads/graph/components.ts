import type { LawfulGraph } from './lawful-graph.ts';

const UNSEEN = -1;

/**
 * For each vertex, the number of its strongly connected component: the vertices that it can both get to and be got to
 * from, by the edges that `mayTake`. This is Tarjan's algorithm, with a stack of its own because a city is too deep for recursion.
 */
export function componentsOf({ vertexCount, tail, head }: LawfulGraph, mayTake: (edge: number) => boolean): Int32Array {
  const nextEdge = new Int32Array(vertexCount).fill(tail.length);
  for (let edge = tail.length - 1; edge >= 0; edge--) nextEdge[tail[edge]!] = edge;
  const order = new Int32Array(vertexCount).fill(UNSEEN);
  const lowest = new Int32Array(vertexCount);
  const component = new Int32Array(vertexCount).fill(UNSEEN);
  const path: number[] = [];
  const open: number[] = [];
  let seen = 0;
  const enter = (vertex: number): void => {
    order[vertex] = seen;
    lowest[vertex] = seen++;
    path.push(vertex);
    open.push(vertex);
  };

  for (let root = 0; root < vertexCount; root++) {
    if (order[root] === UNSEEN) enter(root);
    while (path.length > 0) {
      const vertex = path.at(-1)!;
      if (tail[nextEdge[vertex]!] === vertex) {
        const edge = nextEdge[vertex]!++;
        if (!mayTake(edge)) continue;
        const next = head[edge]!;
        if (order[next] === UNSEEN) enter(next);
        else if (component[next] === UNSEEN) lowest[vertex] = Math.min(lowest[vertex]!, order[next]!);
        continue;
      }
      path.pop();
      if (lowest[vertex] === order[vertex]) while (component[vertex] === UNSEEN) component[open.pop()!] = vertex;
      else lowest[path.at(-1)!] = Math.min(lowest[path.at(-1)!]!, lowest[vertex]!);
    }
  }
  return component;
}
