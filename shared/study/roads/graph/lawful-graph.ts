import { type Access, CLOSED, OPEN, PRIVATE } from '../../../engine/roads/tables.ts';
import type { Network } from './network.ts';
import type { Turn } from './turns.ts';

/** A forbidden turn is not to be dodged by turning round within this distance of it, or where no street branches off. */
const NO_TURNING_ROUND_KM = 0.15;

/** Edge `e` drives `arc[e]` from `tail[e]` to `head[e]`. */
export interface Edges {
  readonly vertexCount: number;
  readonly tail: readonly number[];
  readonly head: readonly number[];
  readonly arc: readonly number[];
}

/** Its edges are in the order of their tails. */
export interface LawfulGraph extends Edges {
  /** That of the edge's arc, or `CLOSED` if the turn into it is forbidden. */
  readonly access: readonly Access[];
}

/**
 * A graph in which every path without a closed edge obeys the turns. A plain junction is the vertex of the same number.
 * Near a restriction, a vertex stands for the last arcs driven: as many as could be the start of a restricted turn, and
 * at least one. The closed edges are there because one may be the only link to a piece of the map.
 */
export function lawfulGraph(network: Network, turns: readonly Turn[]): LawfulGraph {
  const forbidden = new Set<string>();
  const required = new Map<string, number[]>();
  const starts = new Set<string>();
  for (const { arcs, only } of turns) {
    if (!only) forbidden.add(arcs.join());
    // Through traffic cannot be sent from an open street into one that it may not use.
    else if (arcs.some((arc) => network.accessOf(arc) > network.accessOf(arcs[0]!))) continue;
    for (let n = 1; n < arcs.length; n++) {
      const start = arcs.slice(0, n).join();
      starts.add(start);
      if (only) required.set(start, [...(required.get(start) ?? []), arcs[n]!]);
    }
  }
  const watched = junctionsNear(network, turns);
  const histories: number[][] = [];
  const vertexOfHistory = new Map<string, number>();
  const plainCount = network.exits.length;

  function vertexAfter(before: readonly number[], arc: number): number {
    if (!watched.has(network.headOf(arc))) return network.headOf(arc);
    const history = endingsOf([...before, arc]).find((ending) => starts.has(ending.join())) ?? [arc];
    const key = history.join();
    if (!vertexOfHistory.has(key)) vertexOfHistory.set(key, plainCount + histories.push(history) - 1);
    return vertexOfHistory.get(key)!;
  }

  function lawfulAfter(history: readonly number[]): number[] {
    const last = history.at(-1)!;
    const keys = endingsOf(history).map((ending) => ending.join());
    const lawful = network
      .exitsUpTo(PRIVATE, network.headOf(last))
      .filter((arc) =>
        keys.every((key) => !forbidden.has(`${key},${arc}`) && (required.get(key)?.includes(arc) ?? true)),
      );
    const onward = lawful.filter((arc) => arc !== (last ^ 1));
    return onward.some((arc) => network.accessOf(arc) <= network.accessOf(last)) ? onward : lawful;
  }

  const edges = { tail: [] as number[], head: [] as number[], arc: [] as number[], access: [] as Access[] };
  for (let vertex = 0; vertex < plainCount + histories.length; vertex++) {
    // Only closed edges lead to the plain vertex of a watched junction. Its own edges also discover the others.
    const history = vertex < plainCount ? undefined : histories[vertex - plainCount];
    const lawful = history && lawfulAfter(history);
    for (const arc of network.exits[history ? network.headOf(history.at(-1)!) : vertex]!) {
      const access = !lawful || lawful.includes(arc) ? network.accessOf(arc) : CLOSED;
      edges.tail.push(vertex);
      edges.head.push(access === CLOSED ? network.headOf(arc) : vertexAfter(history ?? [], arc));
      edges.arc.push(arc);
      edges.access.push(access);
    }
  }
  return { vertexCount: plainCount + histories.length, ...edges };
}

/** The junctions of the turns, and those that a vehicle comes to just after them. */
function junctionsNear(network: Network, turns: readonly Turn[]): Map<number, number> {
  const kmTo = new Map(turns.flatMap(({ arcs }) => arcs.slice(0, -1).map((arc) => [network.headOf(arc), 0])));
  const waiting = [...kmTo.keys()];
  for (const junction of waiting) {
    for (const arc of network.exitsUpTo(PRIVATE, junction)) {
      const km = kmTo.get(junction)! + network.streetOf(arc).km;
      const next = network.headOf(arc);
      const onlyGoesOn = network.exitsUpTo(OPEN, next).length === 2 && network.accessOf(arc ^ 1) === OPEN;
      if (km >= (kmTo.get(next) ?? (onlyGoesOn ? Infinity : NO_TURNING_ROUND_KM))) continue;
      kmTo.set(next, km);
      waiting.push(next);
    }
  }
  return kmTo;
}

/** Longest first. */
const endingsOf = (arcs: readonly number[]): number[][] => arcs.map((_, n) => arcs.slice(n));
