/**
 * Lays out the graph so that a way can start or end on a restricted street, and can never pass through one.
 *
 * The *depth* of a street is the most restricted kind of arc that a vehicle must take between it and the core: 0 if
 * open arcs will do, and up to `CLOSED`. An untagged street behind a private gate is as deep as a private one. Each
 * depth has two layers of copied vertices. The edges of one lead only outward, to the core, and those of the other only
 * inward, away from it. No edge leads back from an inward layer, so a search needs to know nothing of all this.
 *
 *     outward 3 -> outward 2 -> outward 1 -> core -> inward 1 -> inward 2 -> inward 3
 */

import { CLOSED, OPEN } from '../../../engine/roads/tables.ts';
import type { Edges, LawfulGraph } from './lawful-graph.ts';
import type { Network } from './network.ts';
import { NO_PART, type Parts } from './parts.ts';

const UNREACHED = CLOSED + 1;

export interface Layers {
  /** The streets that can be both reached and left, in rising order. No others have edges. */
  readonly streets: readonly number[];
  /** For each street, its depth for a vehicle that is going there, and for one that is leaving. */
  readonly depthIn: Uint8Array;
  readonly depthOut: Uint8Array;
  /** Its edges are in no order, and most of its vertices have none. */
  readonly graph: Edges;
}

export function layersOf(network: Network, lawful: LawfulGraph, { partOfJunction, isCore }: Parts): Layers {
  const { vertexCount, tail, head, arc, access } = lawful;
  const edges = [...arc.keys()].filter((edge) => {
    const { from, to } = network.streetOf(arc[edge]!);
    return partOfJunction[from] !== NO_PART && partOfJunction[from] === partOfJunction[to];
  });
  const isCoreEdge = (edge: number): boolean =>
    access[edge] === OPEN && isCore[tail[edge]!]! + isCore[head[edge]!]! === 2;
  const isCoreStreet = new Uint8Array(network.streets.length);
  for (const edge of edges) if (isCoreEdge(edge)) isCoreStreet[arc[edge]! >> 1] = 1;

  /** The depths in one direction, in which each edge has an end that is `near` the core and one that is `far`. */
  function sideOf(near: readonly number[], far: readonly number[]) {
    const ofVertex = depthsOf(isCore, listsBy(near, edges, vertexCount), far, access);
    const ofEdge = (edge: number): number => Math.max(ofVertex[near[edge]!]!, access[edge]!);
    const ofStreet = new Uint8Array(network.streets.length).fill(UNREACHED);
    for (const edge of edges) ofStreet[arc[edge]! >> 1] = Math.min(ofStreet[arc[edge]! >> 1]!, ofEdge(edge));
    return { far, near, ofVertex, ofEdge, ofStreet };
  }
  const [inward, outward] = [sideOf(tail, head), sideOf(head, tail)];
  const isKept = (street: number): boolean => Math.max(inward.ofStreet[street]!, outward.ofStreet[street]!) < UNREACHED;

  /** The edges of the streets outside the core, and all that lie between those and the core. */
  function edgesOf({ near, far, ofVertex, ofEdge, ofStreet }: typeof inward): Set<number> {
    const shallowest = edges.filter(
      (edge) => !isCoreEdge(edge) && isKept(arc[edge]! >> 1) && ofEdge(edge) === ofStreet[arc[edge]! >> 1],
    );
    const used = new Set(shallowest.filter((edge) => !isCoreStreet[arc[edge]! >> 1]));
    const edgesTo = listsBy(far, shallowest, vertexCount);
    for (const edge of used) {
      const vertex = near[edge]!;
      for (const next of edgesTo(vertex)) if (ofEdge(next) === ofVertex[vertex]) used.add(next);
    }
    return used;
  }

  const graph = {
    vertexCount: (2 * CLOSED + 1) * vertexCount,
    tail: [] as number[],
    head: [] as number[],
    arc: [] as number[],
  };
  const add = (edge: number, from: number, to: number): void => {
    graph.tail.push(from);
    graph.head.push(to);
    graph.arc.push(arc[edge]!);
  };
  const inCopy = (vertex: number, depth = inward.ofVertex[vertex]!): number => vertex + depth * vertexCount;
  const outCopy = (vertex: number, depth = outward.ofVertex[vertex]!): number =>
    inCopy(vertex, depth && CLOSED + depth);
  for (const edge of edges) if (isCoreEdge(edge)) add(edge, tail[edge]!, head[edge]!);
  for (const edge of edgesOf(outward)) add(edge, outCopy(tail[edge]!, outward.ofEdge(edge)), outCopy(head[edge]!));
  for (const edge of edgesOf(inward)) {
    const [from, depth] = [tail[edge]!, inward.ofEdge(edge)];
    add(edge, inCopy(from), inCopy(head[edge]!, depth));
    // A vehicle that goes from one private drive to the next need not go out to the core and come back.
    const hasOutCopy = outward.ofVertex[from]! > OPEN && outward.ofVertex[from]! < UNREACHED;
    if (hasOutCopy && depth > inward.ofVertex[from]!) add(edge, outCopy(from), inCopy(head[edge]!, depth));
  }
  const streets = [...network.streets.keys()].filter(isKept);
  return { streets, depthIn: inward.ofStreet, depthOut: outward.ofStreet, graph };
}

/** Floods from the core once for each depth, and each time lets the flood take one more kind of arc. */
function depthsOf(
  isCore: Uint8Array,
  edgesFrom: (vertex: number) => Int32Array,
  far: readonly number[],
  access: readonly number[],
): Uint8Array {
  const depths = new Uint8Array(isCore.length).fill(UNREACHED);
  const waiting: number[][] = Array.from({ length: UNREACHED }, () => []);
  waiting[OPEN] = [...isCore.keys()].filter((vertex) => isCore[vertex]);
  waiting.forEach((vertices, depth) => {
    for (const vertex of vertices) {
      if (depths[vertex] !== UNREACHED) continue;
      depths[vertex] = depth;
      for (const edge of edgesFrom(vertex)) {
        if (!isCore[far[edge]!]) waiting[Math.max(depth, access[edge]!)]!.push(far[edge]!);
      }
    }
  });
  return depths;
}

/** Sorts edges by one of their ends, and returns a way to list those of a vertex. */
function listsBy(
  end: readonly number[],
  edges: readonly number[],
  vertexCount: number,
): (vertex: number) => Int32Array {
  const first = new Int32Array(vertexCount + 1);
  for (const edge of edges) first[end[edge]!]!++;
  for (let vertex = 0; vertex < vertexCount; vertex++) first[vertex + 1]! += first[vertex]!;
  const sorted = new Int32Array(edges.length);
  for (const edge of edges) sorted[--first[end[edge]!]!] = edge;
  return (vertex) => sorted.subarray(first[vertex], first[vertex + 1]);
}
