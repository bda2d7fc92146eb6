import type { Area } from '../../engine/model.ts';
import { MISSING, Nodes } from './nodes.ts';
import { blocksCars, type Road, roadOf, type Tags, turnRuleOf } from './rules.ts';

export interface Member {
  readonly type: 'node' | 'way' | 'relation';
  readonly ref: number;
  readonly role: string;
}

export type Element = { readonly id: number; readonly tags?: Tags } & (
  | { readonly type: 'node'; readonly lat: number; readonly lon: number }
  | { readonly type: 'way'; readonly refs: readonly number[] }
  | { readonly type: 'relation'; readonly members: readonly Member[] }
);

/** As much of a way as runs unbroken within the extract. */
export interface Stretch {
  readonly way: number;
  readonly road: Road;
  readonly nodes: readonly number[];
}

export interface Restriction {
  readonly rule: string;
  readonly members: readonly Member[];
}

/** What matters to a car in an OpenStreetMap extract. It takes every node first, and then the ways and relations. */
export class Extract {
  readonly nodes = new Nodes();
  readonly stretches: Stretch[] = [];
  readonly restrictions: Restriction[] = [];
  /** The ids of nodes. */
  readonly barriers: number[] = [];
  closedWays = 0;
  readonly area: Area | undefined;
  /** The box around all of its nodes, in the area or not. */
  readonly box = { south: Infinity, west: Infinity, north: -Infinity, east: -Infinity };

  constructor(area?: Area) {
    this.area = area;
  }

  add(element: Element): void {
    const { id, tags = {} } = element;
    if (element.type === 'way') this.addWay(id, element.refs, tags);
    else if (element.type === 'relation') {
      const rule = turnRuleOf(tags);
      if (rule) this.restrictions.push({ rule, members: element.members });
    } else {
      const { lat, lon } = element;
      const { box } = this;
      box.south = Math.min(box.south, lat);
      box.west = Math.min(box.west, lon);
      box.north = Math.max(box.north, lat);
      box.east = Math.max(box.east, lon);
      const { south = -90, west = -180, north = 90, east = 180 } = this.area ?? {};
      if (!(lat >= south && lat <= north && lon >= west && lon <= east)) return;
      this.nodes.add(id, element);
      if (blocksCars(tags)) this.barriers.push(id);
    }
  }

  private addWay(way: number, refs: readonly number[], tags: Tags): void {
    const road = roadOf(tags);
    if (!road) return;
    const numbers = refs.map((id) => this.nodes.numberOf(id));
    if (road === 'closed') {
      if (numbers.some((node) => node !== MISSING)) this.closedWays++;
      return;
    }
    let nodes: number[] = [];
    for (const node of [...numbers, MISSING]) {
      if (node === MISSING) {
        if (nodes.length > 1) this.stretches.push({ way, road, nodes });
        nodes = [];
      } else if (node !== nodes.at(-1)) nodes.push(node);
    }
  }
}
