import { distanceKm } from '../../../engine/geo.ts';
import { type Access, OPEN, SERVICE_RANK } from '../../../engine/roads/tables.ts';
import type { Extract } from '../extract.ts';
import type { Road } from '../rules/road.ts';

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

/** A barrier is a very short street of its own, so that one rule serves both. No position is ever put on it. */
const BARRIER = { km: 0.001, speeds: [5, 5], rank: SERVICE_RANK, handicap: Infinity };

export const isBarrier = ({ road }: Street): boolean => road.handicap === BARRIER.handicap;

/** The streets of an extract, and how they meet. Two that cross without sharing a node do not. */
export class Network {
  readonly streets: Street[] = [];
  /** For each junction, the arcs that leave it, whether or not they may be driven. */
  readonly exits: number[][] = [];
  private readonly junctionOfNode: Int32Array;

  constructor(extract: Extract) {
    const { nodes } = extract;
    const stretches = extract.stretches();
    const uses = new Uint8Array(nodes.count);
    for (const stretch of stretches) for (const node of stretch.nodes) uses[node] = uses[node] ? 2 : 1;
    this.junctionOfNode = new Int32Array(nodes.count).fill(-1);
    const barriers: Street[] = [];
    const junctionAt = (node: number, way: number): number => {
      const first = this.junctionOfNode[node]!;
      const passage = nodes.passageAt(node);
      if (first !== -1 && passage === OPEN) return first;
      const junction = this.exits.push([]) - 1;
      if (first === -1) this.junctionOfNode[node] = junction;
      else {
        // Each street that comes to a barrier ends at a junction of its own, and the barrier joins those.
        const road = { ...BARRIER, access: [passage, passage] };
        barriers.push({ way, road, nodes: [node, node], from: first, to: junction, km: BARRIER.km });
      }
      return junction;
    };

    for (const { way, road, nodes: path } of stretches) {
      let start = 0;
      let km = 0;
      for (let n = 1; n < path.length; n++) {
        const node = path[n]!;
        km += distanceKm(nodes.positionOf(path[n - 1]!), nodes.positionOf(node));
        if (uses[node] === 1 && nodes.passageAt(node) === OPEN && n < path.length - 1) continue;
        const [from, to] = [junctionAt(path[start]!, way), junctionAt(node, way)];
        this.addStreet({ way, road, nodes: path.slice(start, n + 1), from, to, km });
        start = n;
        km = 0;
      }
    }
    for (const barrier of barriers) this.addStreet(barrier);
  }

  junctionAt(node: number): number | undefined {
    const junction = this.junctionOfNode[node];
    return junction === -1 ? undefined : junction;
  }

  streetOf(arc: number): Street {
    return this.streets[arc >> 1]!;
  }

  accessOf(arc: number): Access {
    return this.streetOf(arc).road.access[arc & 1]!;
  }

  headOf(arc: number): number {
    return arc & 1 ? this.streetOf(arc).from : this.streetOf(arc).to;
  }

  /** The arcs that leave a junction and are no more restricted than `most`. */
  exitsUpTo(most: Access, junction: number): number[] {
    return this.exits[junction]!.filter((arc) => this.accessOf(arc) <= most);
  }

  private addStreet(street: Street): void {
    const arc = 2 * (this.streets.push(street) - 1);
    this.exits[street.from]!.push(arc);
    this.exits[street.to]!.push(arc + 1);
  }
}
