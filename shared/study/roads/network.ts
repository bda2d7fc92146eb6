import { distanceKm } from '../../engine/geo.ts';
import type { Extract } from './extract.ts';
import type { Road } from './rules.ts';

/** A road between two junctions. Its arcs are numbered as in a roads file. */
export interface Street {
  readonly way: number;
  readonly road: Road;
  readonly nodes: readonly number[];
  /** The junctions at its ends. */
  readonly from: number;
  readonly to: number;
  readonly km: number;
}

/** The streets of an extract, and how they meet. Two that cross without sharing a node do not. */
export class Network {
  readonly streets: Street[] = [];
  /** For each junction, the arcs by which a car may leave. */
  readonly exits: number[][] = [];
  private readonly junctionOfNode: Int32Array;

  constructor({ nodes, stretches, barriers }: Extract) {
    const blocked = new Set(barriers.map((id) => nodes.numberOf(id)));
    const isJunction = new Uint8Array(nodes.count);
    const seen = new Uint8Array(nodes.count);
    for (const stretch of stretches) {
      for (const node of stretch.nodes) {
        if (seen[node] || blocked.has(node)) isJunction[node] = 1;
        seen[node] = 1;
      }
    }
    this.junctionOfNode = new Int32Array(nodes.count).fill(-1);
    const junctionAt = (node: number): number => {
      // Each street that comes to a barrier ends at a junction of its own.
      if (this.junctionOfNode[node] === -1 || blocked.has(node)) this.junctionOfNode[node] = this.exits.push([]) - 1;
      return this.junctionOfNode[node]!;
    };

    for (const { way, road, nodes: path } of stretches) {
      let start = 0;
      let km = 0;
      for (let n = 1; n < path.length; n++) {
        km += distanceKm(nodes.positionOf(path[n - 1]!), nodes.positionOf(path[n]!));
        if (!isJunction[path[n]!] && n < path.length - 1) continue;
        const [from, to] = [junctionAt(path[start]!), junctionAt(path[n]!)];
        const arc = 2 * this.streets.length;
        this.streets.push({ way, road, nodes: path.slice(start, n + 1), from, to, km });
        if (this.isOpen(arc)) this.exits[from]!.push(arc);
        if (this.isOpen(arc + 1)) this.exits[to]!.push(arc + 1);
        start = n;
        km = 0;
      }
    }
  }

  junctionAt(node: number): number | undefined {
    const junction = this.junctionOfNode[node];
    return junction === -1 ? undefined : junction;
  }

  streetOf(arc: number): Street {
    return this.streets[arc >> 1]!;
  }

  isOpen(arc: number): boolean {
    return this.streetOf(arc).road.speeds[arc & 1]! > 0;
  }

  headOf(arc: number): number {
    return arc & 1 ? this.streetOf(arc).from : this.streetOf(arc).to;
  }
}
