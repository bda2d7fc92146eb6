import { componentsOf } from './components.ts';
import type { LawfulGraph } from './lawful-graph.ts';
import type { Network } from './network.ts';

/**
 * A part with less road than this is dropped, unless it is a good share of a small map. Most are car parks whose
 * entrance is private, or loose ends at the map's edge. A position there does better on the nearest through street.
 */
const LEAST_KM = 10;
const LEAST_SHARE = 0.25;

export const DROPPED = -1;

export interface Parts {
  /** Parts are numbered from the largest. */
  readonly partOfStreet: Int32Array;
  /** The edges of the parts that are kept. A car that takes one of them can always come back. */
  readonly edges: readonly number[];
  readonly count: number;
}

export function partsOf({ streets }: Network, graph: LawfulGraph): Parts {
  const component = componentsOf(graph);
  const componentOfEdge = (edge: number): number => component[graph.tail[edge]!]!;
  const inner = [...graph.arc.keys()].filter((edge) => componentOfEdge(edge) === component[graph.head[edge]!]);
  const edgeCount = new Int32Array(graph.vertexCount);
  for (const edge of inner) edgeCount[componentOfEdge(edge)]!++;

  // Restrictions can leave a street's two directions in different components. It goes with the larger.
  const componentOfStreet = new Int32Array(streets.length).fill(DROPPED);
  for (const edge of inner) {
    const street = graph.arc[edge]! >> 1;
    const own = componentOfEdge(edge);
    if (edgeCount[own]! > (edgeCount[componentOfStreet[street]!] ?? 0)) componentOfStreet[street] = own;
  }
  const kmOf = new Map<number, number>();
  componentOfStreet.forEach((own, street) => {
    if (own !== DROPPED) kmOf.set(own, (kmOf.get(own) ?? 0) + streets[street]!.km);
  });
  const ranked = [...kmOf].sort((a, b) => b[1] - a[1]);
  const kept = ranked.filter(([, km]) => km >= Math.min(LEAST_KM, LEAST_SHARE * ranked[0]![1]));
  const partOf = new Map(kept.map(([own], part) => [own, part]));
  const partOfStreet = componentOfStreet.map((own) => partOf.get(own) ?? DROPPED);
  const edges = inner.filter(
    (edge) => partOf.has(componentOfEdge(edge)) && partOfStreet[graph.arc[edge]! >> 1] !== DROPPED,
  );
  return { partOfStreet, edges, count: kept.length };
}
