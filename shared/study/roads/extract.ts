import type { Area } from '../../engine/model.ts';
import { OPEN } from '../../engine/roads/tables.ts';
import type { Element, Member, Node, Relation, Way } from './osm/elements.ts';
import { MISSING, Nodes } from './osm/nodes.ts';
import { passageOf } from './rules/barriers.ts';
import { type Road, roadOf } from './rules/road.ts';
import { turnRuleOf } from './rules/turn-rules.ts';
import { VEHICLES, type Vehicle, type VehicleName } from './rules/vehicles.ts';

export interface ExtractOptions {
  /** What lies outside it is left out. */
  readonly area?: Area;
  readonly vehicle?: VehicleName;
}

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

/** What one way or relation adds to the map. Extracts that were joined may have it twice, and in two versions. */
interface Versioned<Item> {
  readonly version: number;
  readonly size: number;
  readonly items: readonly Item[];
}

/** What matters to one vehicle in an OpenStreetMap extract. It takes every node first, and then the ways and relations. */
export class Extract {
  readonly nodes = new Nodes();
  /** The nodes at which a ferry calls or that it passes. */
  readonly ferryNodes = new Set<number>();
  /** How many points the roads have, and how many of those are not among the nodes. */
  readonly points = { listed: 0, missing: 0 };
  readonly area: Area | undefined;
  readonly vehicleName: VehicleName;
  /** The box around all of its nodes, in the area or not. */
  readonly box = { south: Infinity, west: Infinity, north: -Infinity, east: -Infinity };
  private readonly vehicle: Vehicle;
  private readonly ways = new Map<number, Versioned<Stretch>>();
  private readonly relations = new Map<number, Versioned<Restriction>>();

  constructor({ area, vehicle = 'car' }: ExtractOptions = {}) {
    this.area = area;
    this.vehicleName = vehicle;
    this.vehicle = VEHICLES[vehicle];
  }

  stretches(): Stretch[] {
    return [...this.ways.values()].flatMap(({ items }) => items);
  }

  restrictions(): Restriction[] {
    return [...this.relations.values()].flatMap(({ items }) => items);
  }

  add(element: Element): void {
    if (element.type === 'node') this.addNode(element);
    else if (element.type === 'way') this.addWay(element);
    else this.addRelation(element);
  }

  private addNode(node: Node): void {
    const { lat, lon, tags } = node;
    // This is how a way marks a node whose position it does not know.
    if (!(Math.abs(lat) <= 90)) return;
    const { box, area } = this;
    box.south = Math.min(box.south, lat);
    box.west = Math.min(box.west, lon);
    box.north = Math.max(box.north, lat);
    box.east = Math.max(box.east, lon);
    if (area && !(lat >= area.south && lat <= area.north && lon >= area.west && lon <= area.east)) return;
    this.nodes.add(node, tags ? passageOf(tags, this.vehicle) : OPEN);
  }

  private addWay({ id, version = 0, refs, tags = {} }: Way): void {
    if (tags.route === 'ferry') for (const ref of refs) this.ferryNodes.add(this.nodes.numberOf(ref));
    if (tags.highway === undefined && !this.ways.has(id)) return;
    const numbers = refs.map((ref) => this.nodes.numberOf(ref));
    const missing = numbers.filter((node) => node === MISSING).length;
    this.points.listed += refs.length;
    this.points.missing += missing;
    if (missing === refs.length && !this.ways.has(id)) return;
    const road = roadOf(tags, this.vehicle);
    const items = road ? unbrokenRuns(numbers).map((nodes) => ({ way: id, road, nodes })) : [];
    keepLatest(this.ways, id, { version, size: refs.length, items });
  }

  private addRelation({ id, version = 0, members, tags = {} }: Relation): void {
    if (!tags.type?.startsWith('restriction') && !this.relations.has(id)) return;
    const rule = turnRuleOf(tags, this.vehicle);
    keepLatest(this.relations, id, { version, size: members.length, items: rule ? [{ rule, members }] : [] });
  }
}

/** Of two copies of one version, the shorter was clipped at the edge of its extract. */
function keepLatest<Item>(known: Map<number, Versioned<Item>>, id: number, copy: Versioned<Item>): void {
  const other = known.get(id);
  if (!other || (copy.version - other.version || copy.size - other.size) >= 0) known.set(id, copy);
}

function unbrokenRuns(nodes: readonly number[]): number[][] {
  const runs: number[][] = [[]];
  for (const node of nodes) {
    if (node === MISSING) runs.push([]);
    else if (node !== runs.at(-1)!.at(-1)) runs.at(-1)!.push(node);
  }
  return runs.filter((run) => run.length > 1);
}
