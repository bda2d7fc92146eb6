import { type Access, OPEN, PRIVATE } from '../../../engine/roads/tables.ts';
import { componentsOf } from './components.ts';
import type { LawfulGraph } from './lawful-graph.ts';
import type { Network } from './network.ts';

/** A piece of the map is large if it has this much road, or is a good share of a small map. */
const LEAST_KM = 10;
const LEAST_SHARE = 0.25;

export const NO_PART = -1;

export interface Parts {
  /** Parts are numbered from the largest, and the large ones come first. */
  readonly partOfJunction: Int32Array;
  readonly count: number;
  readonly largeCount: number;
  /** The *core* of a part is its largest set of vertices that open streets join both ways. Through traffic keeps to it. */
  readonly isCore: Uint8Array;
}

/**
 * Each large piece within which a vehicle can go both ways is a part, and takes in all the small ones that any road
 * joins to it, even a closed road. The pieces that are left are small parts. One with no round trip in it is in no part.
 */
export function partsOf(network: Network, graph: LawfulGraph): Parts {
  const pieces = piecesOf(network, graph, PRIVATE);
  const openPieces = piecesOf(network, graph, OPEN);
  const coreOfPiece = new Map<number, readonly number[]>();
  for (const { vertices } of openPieces.ranked.toReversed()) coreOfPiece.set(pieces.ofVertex[vertices[0]!]!, vertices);
  const junctionOf = new Int32Array(graph.vertexCount);
  graph.arc.forEach((arc, edge) => {
    junctionOf[graph.head[edge]!] = network.headOf(arc);
  });

  const partOfJunction = new Int32Array(network.exits.length).fill(NO_PART);
  const isCore = new Uint8Array(graph.vertexCount);
  let count = 0;
  /** Starts a part from a piece, unless another part has it already. Returns the junctions that the new part has. */
  function found({ vertices }: Piece): number[] {
    const junctions = vertices.map((vertex) => junctionOf[vertex]!);
    if (junctions.some((junction) => partOfJunction[junction] !== NO_PART)) return [];
    for (const junction of junctions) partOfJunction[junction] = count;
    // Where every street is private, any vertex will do for a core.
    for (const vertex of coreOfPiece.get(pieces.ofVertex[vertices[0]!]!) ?? [vertices[0]!]) isCore[vertex] = 1;
    count++;
    return junctions;
  }
  function spread(junctions: number[]): void {
    for (const junction of junctions) {
      for (const arc of network.exits[junction]!) {
        const next = network.headOf(arc);
        if (partOfJunction[next] !== NO_PART) continue;
        partOfJunction[next] = partOfJunction[junction]!;
        junctions.push(next);
      }
    }
  }

  const leastKm = Math.min(LEAST_KM, LEAST_SHARE * (pieces.ranked[0]?.km ?? 0));
  spread(pieces.ranked.filter(({ km }) => km >= leastKm).flatMap(found));
  const largeCount = count;
  for (const piece of pieces.ranked) if (piece.km < leastKm) spread(found(piece));
  return { partOfJunction, count, largeCount, isCore };
}

interface Piece {
  readonly vertices: number[];
  km: number;
}

/** The sets of vertices that arcs no more restricted than `most` join both ways, from the one with the most road. */
function piecesOf(network: Network, graph: LawfulGraph, most: Access): { ofVertex: Int32Array; ranked: Piece[] } {
  const mayTake = (edge: number): boolean => graph.access[edge]! <= most;
  const ofVertex = componentsOf(graph, mayTake);
  const pieces = new Map<number, Piece>();
  const countedIn = new Int32Array(network.streets.length).fill(-1);
  graph.arc.forEach((arc, edge) => {
    const own = ofVertex[graph.tail[edge]!]!;
    if (own !== ofVertex[graph.head[edge]!] || countedIn[arc >> 1] === own || !mayTake(edge)) return;
    countedIn[arc >> 1] = own;
    if (!pieces.has(own)) pieces.set(own, { vertices: [], km: 0 });
    pieces.get(own)!.km += network.streetOf(arc).km;
  });
  for (const [vertex, own] of ofVertex.entries()) pieces.get(own)?.vertices.push(vertex);
  return { ofVertex, ranked: [...pieces.values()].sort((a, b) => b.km - a.km) };
}
