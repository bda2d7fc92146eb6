import type { Position } from '../../../engine/model.ts';
import { RoadsError } from '../../../engine/roads/file.ts';
import { type Access, UNITS_PER_DEGREE } from '../../../engine/roads/tables.ts';
import type { Node } from './elements.ts';

/** They take over a gigabyte. A large city, with its buildings, has about a fifth as many. */
const MAX_NODES = 2 ** 26;

export const MISSING = -1;

const columnsOf = (length: number) => ({
  ids: new Float64Array(length),
  /** In `UNITS_PER_DEGREE`. */
  lat: new Int32Array(length),
  lon: new Int32Array(length),
  /** Of two nodes with one id, the later version ranks higher, and then the one that has tags. */
  rank: new Uint16Array(length),
  passage: new Uint8Array(length),
});
type Columns = ReturnType<typeof columnsOf>;
const NAMES = Object.keys(columnsOf(0)) as (keyof Columns)[];

/**
 * The nodes of an extract, numbered in the order of their ids. All are added before any is looked up. Of a node that
 * is added more than once, the latest version is found.
 */
export class Nodes {
  count = 0;
  columns = columnsOf(1024);
  private isSorted = true;

  add({ id, lat, lon, version = 0, tags }: Node, passage: Access): void {
    if (this.count === this.columns.ids.length) this.grow();
    const { columns, count } = this;
    if (id <= columns.ids[count - 1]!) this.isSorted = false;
    columns.ids[count] = id;
    columns.lat[count] = Math.round(lat * UNITS_PER_DEGREE);
    columns.lon[count] = Math.round(lon * UNITS_PER_DEGREE);
    columns.rank[count] = 2 * Math.max(0, version) + (tags ? 1 : 0);
    columns.passage[count] = passage;
    this.count++;
  }

  numberOf(id: number): number {
    if (!this.isSorted) this.sort();
    const { ids } = this.columns;
    let low = 0;
    for (let high = this.count; low < high; ) {
      const middle = (low + high) >>> 1;
      if (ids[middle]! < id) low = middle + 1;
      else high = middle;
    }
    return low < this.count && ids[low] === id ? low : MISSING;
  }

  positionOf(node: number): Position {
    return { lat: this.columns.lat[node]! / UNITS_PER_DEGREE, lon: this.columns.lon[node]! / UNITS_PER_DEGREE };
  }

  passageAt(node: number): Access {
    return this.columns.passage[node] as Access;
  }

  private grow(): void {
    if (this.count >= MAX_NODES) {
      throw new RoadsError(
        `it has over ${Math.floor(MAX_NODES / 1e6)} million nodes. Cut it down to the market with --area.`,
      );
    }
    const larger = columnsOf(2 * this.count);
    for (const name of NAMES) larger[name].set(this.columns[name]);
    this.columns = larger;
  }

  private sort(): void {
    const { ids, rank } = this.columns;
    const order = Int32Array.from({ length: this.count }, (_, node) => node).sort(
      (a, b) => ids[a]! - ids[b]! || rank[b]! - rank[a]! || b - a,
    );
    const sorted = columnsOf(this.count);
    for (const name of NAMES) {
      const [from, to] = [this.columns[name], sorted[name]];
      for (let n = 0; n < order.length; n++) to[n] = from[order[n]!]!;
    }
    this.columns = sorted;
    this.isSorted = true;
  }
}
