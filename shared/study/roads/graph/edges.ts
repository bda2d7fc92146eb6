import type { Tables } from '../../../engine/roads/tables.ts';
import type { Nodes } from '../osm/nodes.ts';
import type { Edges } from './lawful-graph.ts';
import type { Layers } from './layers.ts';
import type { Network } from './network.ts';

/** Dropping this many bits of a latitude and a longitude gives tiles about 700 m tall. */
const TILE_BITS = 16;

/** The edges as a roads file has them, with the streets and the vertices numbered afresh. */
export function edgesOf(
  nodes: Nodes,
  network: Network,
  { streets, graph }: Layers,
): Pick<Tables, 'firstEdge' | 'edgeTail' | 'edgeHead'> {
  const newStreet = new Int32Array(network.streets.length);
  for (const [n, street] of streets.entries()) newStreet[street] = n;
  const edges = Int32Array.from(graph.arc.keys()).sort((a, b) => graph.arc[a]! - graph.arc[b]! || a - b);
  const firstEdge = new Int32Array(2 * streets.length + 1);
  for (const arc of graph.arc) firstEdge[2 * newStreet[arc >> 1]! + (arc & 1) + 1]!++;
  for (let arc = 1; arc < firstEdge.length; arc++) firstEdge[arc]! += firstEdge[arc - 1]!;
  const newVertex = verticesByTile(nodes, network, graph);
  const edgeHead = edges.map((edge) => newVertex[graph.head[edge]!]!);
  return { firstEdge, edgeHead, edgeTail: edges.map((edge) => newVertex[graph.tail[edge]!]!) };
}

/** New numbers for the vertices that have edges, tile by tile, so that neighbours on the ground are close in memory. */
function verticesByTile({ columns }: Nodes, network: Network, graph: Edges): Int32Array {
  const tileOf = new Float64Array(graph.vertexCount).fill(Number.NaN);
  graph.arc.forEach((arc, edge) => {
    const node = network.streetOf(arc).nodes.at(arc & 1 ? 0 : -1)!;
    const tile = (columns.lat[node]! >> TILE_BITS) * 2 ** 32 + (columns.lon[node]! >> TILE_BITS);
    tileOf[graph.head[edge]!] = tile;
    if (Number.isNaN(tileOf[graph.tail[edge]!])) tileOf[graph.tail[edge]!] = tile;
  });
  const kept: number[] = [];
  for (let vertex = 0; vertex < tileOf.length; vertex++) if (!Number.isNaN(tileOf[vertex])) kept.push(vertex);
  const numbers = new Int32Array(graph.vertexCount);
  for (const [n, vertex] of kept.sort((a, b) => tileOf[a]! - tileOf[b]!).entries()) numbers[vertex] = n;
  return numbers;
}
