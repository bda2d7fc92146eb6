import { STEP } from './graph.ts';
import { keepDirect, type Place, type Stop } from './place.ts';
import type { Roads } from './roads.ts';
import type { Goal } from './search.ts';
import { keepBetter, LENGTH, NO_WAY, WAY } from './way.ts';

/** Many places, sorted by the vertices beside them, so that one search finds the ways to or from all that are near. */
export class Targets implements Goal {
  horizon = 0;
  /** After `findNear`, the targets that it came to, and the way of each at `ways[WAY * target]`. */
  readonly found: Int32Array;
  readonly ways: Int32Array;
  private foundCount = 0;
  private limit = 0;
  private readonly roads: Roads;
  private readonly parts: Int32Array;
  private readonly areOrigins: boolean;
  /** The search's notes give a vertex its group `g`, whose steps run from `first[g]` up to `first[g + 1]`. */
  private readonly groupOf: Int32Array;
  private readonly vertices: number[] = [];
  private readonly first: Int32Array;
  /** Each names a target in place of a vertex. */
  private readonly steps: Int32Array;
  private readonly stopsOn = new Map<number, { target: number; stop: Stop }[]>();

  /** Takes the search's notes until `release`. A missing place is never found. */
  constructor(roads: Roads, places: readonly (Place | undefined)[], role: 'origins' | 'destinations') {
    this.roads = roads;
    this.parts = Int32Array.from(places.map((place) => place?.part ?? -1));
    this.areOrigins = role === 'origins';
    this.found = new Int32Array(places.length);
    this.ways = new Int32Array(WAY * places.length).fill(NO_WAY);
    this.groupOf = roads.search.notes;
    const stepsOf = places.map((place) => (this.areOrigins ? place?.leaving : place?.arriving) ?? []);
    this.first = this.groupEnds(stepsOf);
    this.steps = new Int32Array(this.first.at(-1)!);
    stepsOf.forEach((steps, target) => {
      for (let at = 0; at < steps.length; at += STEP) {
        const group = this.groupOf[steps[at]!]!;
        this.first[group]! -= STEP;
        const to = this.first[group]!;
        this.steps[to] = target;
        for (let n = 1; n < STEP; n++) this.steps[to + n] = steps[at + n]!;
      }
      for (const stop of places[target]?.stops ?? []) {
        const others = this.stopsOn.get(stop.arc);
        if (others) others.push({ target, stop });
        else this.stopsOn.set(stop.arc, [{ target, stop }]);
      }
    });
  }

  /**
   * Finds every target whose way is no longer than `limit`, and returns how many are in `found`. The best way is not
   * always the shortest, so the search goes on until it has passed the cost of every way that is within the limit.
   */
  findNear(place: Place, limit: number): number {
    const { ways, found, areOrigins } = this;
    for (let n = 0; n < this.foundCount; n++) ways[WAY * found[n]!] = NO_WAY;
    this.foundCount = 0;
    this.limit = limit;
    this.horizon = 0;
    for (const own of place.stops) {
      for (const { target, stop } of this.stopsOn.get(own.arc) ?? []) {
        const at = WAY * target;
        const isNew = ways[at] === NO_WAY;
        keepDirect(ways, at, areOrigins ? stop : own, areOrigins ? own : stop);
        if (ways[at] === NO_WAY) continue;
        if (isNew) found[this.foundCount++] = target;
        this.reach(target, ways[at]!, ways[at + LENGTH]!);
      }
    }
    const { search, graph } = this.roads;
    search.spread(areOrigins ? graph.backward : graph.forward, areOrigins ? place.arriving : place.leaving, this);

    let count = 0;
    for (let n = 0; n < this.foundCount; n++) {
      const target = found[n]!;
      if (ways[WAY * target + LENGTH]! <= limit && this.parts[target] === place.part) found[count++] = target;
      else ways[WAY * target] = NO_WAY;
    }
    this.foundCount = count;
    return count;
  }

  reach(_: number, cost: number, length: number): number {
    if (length <= this.limit && cost > this.horizon) this.horizon = cost;
    return 0;
  }

  settle(vertex: number, cost: number, length: number, time: number): void {
    const { steps, ways, first } = this;
    const group = this.groupOf[vertex]!;
    if (group === 0) return;
    for (let at = first[group]!, end = first[group + 1]!; at < end; at += STEP) {
      const target = steps[at]!;
      const total = cost + steps[at + 1]!;
      const known = ways[WAY * target]!;
      if (total > known) continue;
      if (known === NO_WAY) this.found[this.foundCount++] = target;
      keepBetter(ways, WAY * target, total, length + steps[at + 2]!, time + steps[at + 3]!);
      this.reach(target, total, length + steps[at + 2]!);
    }
  }

  release(): void {
    for (const vertex of this.vertices) this.groupOf[vertex] = 0;
  }

  /** Numbers the vertices' groups from 1, and returns where the steps of each will end. */
  private groupEnds(stepsOf: readonly (readonly number[])[]): Int32Array {
    const sizes = [0];
    for (const steps of stepsOf) {
      for (let at = 0; at < steps.length; at += STEP) {
        const vertex = steps[at]!;
        if (this.groupOf[vertex] === 0) {
          this.groupOf[vertex] = this.vertices.push(vertex);
          sizes.push(0);
        }
        sizes[this.groupOf[vertex]!]! += STEP;
      }
    }
    const ends = new Int32Array(sizes.length + 1);
    for (let group = 1; group < ends.length; group++) ends[group] = ends[group - 1]! + (sizes[group] ?? 0);
    return ends;
  }
}
