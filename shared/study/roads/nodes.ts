import type { Position } from '../../engine/model.ts';
import { RoadsError } from '../../engine/roads/file.ts';
import { UNITS_PER_DEGREE } from '../../engine/roads/tables.ts';

/** They take a gigabyte. A large city, with its buildings, has about a fifth as many. */
const MAX_NODES = 2 ** 26;

export const MISSING = -1;

/** The nodes of an extract, numbered in the order of their ids. All are added before any is looked up. */
export class Nodes {
  count = 0;
  /** In `UNITS_PER_DEGREE`. */
  lat = new Int32Array(1024);
  lon = new Int32Array(1024);
  private ids = new Float64Array(1024);
  private sorted = true;

  add(id: number, { lat, lon }: Position): void {
    if (this.count === this.ids.length) this.grow();
    if (id < this.ids[this.count - 1]!) this.sorted = false;
    this.ids[this.count] = id;
    this.lat[this.count] = Math.round(lat * UNITS_PER_DEGREE);
    this.lon[this.count++] = Math.round(lon * UNITS_PER_DEGREE);
  }

  numberOf(id: number): number {
    if (!this.sorted) this.sort();
    let low = 0;
    for (let high = this.count; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.ids[middle]! < id) low = middle + 1;
      else high = middle;
    }
    return low < this.count && this.ids[low] === id ? low : MISSING;
  }

  positionOf(node: number): Position {
    return { lat: this.lat[node]! / UNITS_PER_DEGREE, lon: this.lon[node]! / UNITS_PER_DEGREE };
  }

  private grow(): void {
    if (this.count >= MAX_NODES) {
      throw new RoadsError(
        `it has over ${Math.floor(MAX_NODES / 1e6)} million nodes. Cut it to the market with --area.`,
      );
    }
    const { ids, lat, lon, count } = this;
    [this.ids, this.lat, this.lon] = [
      new Float64Array(2 * count),
      new Int32Array(2 * count),
      new Int32Array(2 * count),
    ];
    this.ids.set(ids);
    this.lat.set(lat);
    this.lon.set(lon);
  }

  private sort(): void {
    const { ids, lat, lon } = this;
    const order = Int32Array.from({ length: this.count }, (_, node) => node).sort((a, b) => ids[a]! - ids[b]!);
    this.ids = Float64Array.from(order, (node) => ids[node]!);
    this.lat = order.map((node) => lat[node]!);
    this.lon = order.map((node) => lon[node]!);
    this.sorted = true;
  }
}
