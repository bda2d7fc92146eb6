import type { Tables } from '../../engine/roads/tables.ts';
import type { Extract } from './extract.ts';
import type { LawfulGraph } from './lawful-graph.ts';
import type { Network } from './network.ts';
import type { Parts } from './parts.ts';

/** Dropping this many bits of a latitude and a longitude gives tiles about 700 m tall. */
const TILE_BITS = 16;

/** The kept edges as a roads file has them. `streets` are the kept streets, in the order that they are to have. */
export function edgesOf(
  extract: Extract,
  network: Network,
  graph: LawfulGraph,
  parts: Parts,
  streets: readonly number[],
): Pick<Tables, 'firstEdge' | 'edgeTail' | 'edgeHead'> {
  const newStreet = new Int32Array(parts.partOfStreet.length);
  for (const [n, street] of streets.entries()) newStreet[street] = n;
  const edges = Int32Array.from(parts.edges).sort((a, b) => graph.arc[a]! - graph.arc[b]! || a - b);
  const firstEdge = new Int32Array(2 * streets.length + 1);
  for (const edge of edges) firstEdge[2 * newStreet[graph.arc[edge]! >> 1]! + (graph.arc[edge]! & 1) + 1]!++;
  for (let arc = 1; arc < firstEdge.length; arc++) firstEdge[arc]! += firstEdge[arc - 1]!;
  const newVertex = verticesByTile(extract, network, graph, parts);
  const edgeHead = edges.map((edge) => newVertex[graph.head[edge]!]!);
  return { firstEdge, edgeHead, edgeTail: edges.map((edge) => newVertex[graph.tail[edge]!]!) };
}

/** New numbers for the vertices of the kept edges, tile by tile, so that neighbours on the ground are close in memory. */
function verticesByTile({ nodes }: Extract, network: Network, graph: LawfulGraph, parts: Parts): Int32Array {
  const tileOf = new Float64Array(graph.vertexCount).fill(Number.NaN);
  for (const edge of parts.edges) {
    const arc = graph.arc[edge]!;
    const node = network.streetOf(arc).nodes.at(arc & 1 ? 0 : -1)!;
    const tile = (nodes.lat[node]! >> TILE_BITS) * 2 ** 32 + (nodes.lon[node]! >> TILE_BITS);
    tileOf[graph.head[edge]!] = tile;
    if (Number.isNaN(tileOf[graph.tail[edge]!])) tileOf[graph.tail[edge]!] = tile;
  }
  const kept = [...tileOf.keys()].filter((vertex) => !Number.isNaN(tileOf[vertex]));
  const numbers = new Int32Array(graph.vertexCount);
  for (const [n, vertex] of kept.sort((a, b) => tileOf[a]! - tileOf[b]!).entries()) numbers[vertex] = n;
  return numbers;
}
