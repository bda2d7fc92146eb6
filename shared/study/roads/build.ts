import Flatbush from 'flatbush';
import { packTables, RoadsError } from '../../engine/roads/file.ts';
import {
  CLOSED,
  hasNoWayIn,
  hasNoWayOut,
  isCutOff,
  kindOf,
  OPEN,
  type Tables,
  UNITS_PER_KM,
  UNITS_PER_METRE,
  UNITS_PER_SECOND,
} from '../../engine/roads/tables.ts';
import type { Extract } from './extract.ts';
import { edgesOf } from './graph/edges.ts';
import { lawfulGraph } from './graph/lawful-graph.ts';
import { type Layers, layersOf } from './graph/layers.ts';
import { isBarrier, Network, type Street } from './graph/network.ts';
import { type Parts, partsOf } from './graph/parts.ts';
import { turnsOf } from './graph/turns.ts';

/** A driver takes neither the shortest way nor the quickest, but goes this much further to save a second. */
const METRES_PER_SECOND_SAVED = 5;

/**
 * Metres that are added to a street's handicap. A position is put on a restricted street only if that is clearly the
 * nearest, and a position near the main part of the map belongs there, where most of the workers are.
 */
const HANDICAPS = { restricted: 10, closed: 30, lesserPart: 50, most: 255 };

export interface BuiltRoads {
  readonly bytes: Uint8Array;
  /** `endOnly` streets are outside the core. `cutOff` ones are those of them that no lawful way both reaches and leaves. */
  readonly kept: Readonly<
    Record<'streets' | 'km' | 'oneWayStreets' | 'endOnly' | 'cutOff' | 'turnRestrictions' | 'parts', number>
  >;
  readonly leftOut: Readonly<Record<'streets' | 'turnRestrictions', number>>;
}

/** Makes a roads file. The same extract always gives the same bytes. */
export function buildRoads(extract: Extract): BuiltRoads {
  const network = new Network(extract);
  const restrictions = extract.restrictions();
  const turns = turnsOf(restrictions, extract.nodes, network).filter((named) => named.length > 0);
  const graph = lawfulGraph(network, turns.flat());
  const parts = partsOf(network, graph);
  if (parts.count === 0) throw new RoadsError(whyEmpty(extract));
  const layers = layersOf(network, graph, parts);
  const streets = layers.streets.map((street) => network.streets[street]!);
  const edges = edgesOf(extract.nodes, network, layers);
  const kinds = kindsOf(extract, streets, parts, layers);
  const bytes = packTables({ ...shapesOf(extract, streets), ...costsOf(streets, edges.firstEdge), ...edges, ...kinds });

  const count = (holds: (street: Street, kind: number) => boolean): number =>
    streets.filter((street, n) => !isBarrier(street) && holds(street, kinds.streetKind[n]!)).length;
  const kept = {
    streets: count(() => true),
    km: streets.reduce((sum, { km }) => sum + km, 0),
    oneWayStreets: count(({ road }) => road.access.filter((access) => access === CLOSED).length === 1),
    endOnly: count((_, kind) => kind !== OPEN),
    cutOff: count((_, kind) => isCutOff(kind) || hasNoWayIn(kind) || hasNoWayOut(kind)),
    turnRestrictions: turns.length,
    parts: parts.largeCount,
  };
  const all = network.streets.filter((street) => !isBarrier(street)).length;
  return {
    bytes,
    kept,
    leftOut: { streets: all - kept.streets, turnRestrictions: restrictions.length - turns.length },
  };
}

function whyEmpty({ area, box, nodes, vehicleName }: Extract): string {
  const noRoads = `it has no roads that a ${vehicleName} can both reach and leave`;
  if (!area || box.south > box.north) return noRoads;
  const corners = [box.south, box.west, box.north, box.east].map((degrees) => degrees.toFixed(4));
  const covers = `The extract covers ${corners}, in the order that --area takes: south,west,north,east`;
  if (nodes.count > 0) return `${noRoads} in that area. ${covers}.`;
  const isSwapped =
    area.west <= box.north && area.east >= box.south && area.south <= box.east && area.north >= box.west;
  const swapped = ` Yours has longitudes first, so try --area=${[area.west, area.south, area.east, area.north]}`;
  return `none of it lies in that area. ${covers}.${isSwapped ? swapped : ''}`;
}

function shapesOf(
  { nodes }: Extract,
  streets: readonly Street[],
): Pick<Tables, 'pointLat' | 'pointLon' | 'firstPoint' | 'index'> {
  const points = Int32Array.from(streets.flatMap((street) => street.nodes));
  const pointLat = points.map((node) => nodes.columns.lat[node]!);
  const pointLon = points.map((node) => nodes.columns.lon[node]!);
  const firstPoint = new Int32Array(streets.length + 1);
  const index = new Flatbush(streets.length, 16, Int32Array);
  streets.forEach((street, n) => {
    firstPoint[n + 1] = firstPoint[n]! + street.nodes.length;
    const lats = pointLat.subarray(firstPoint[n], firstPoint[n + 1]);
    const lons = pointLon.subarray(firstPoint[n], firstPoint[n + 1]);
    index.add(Math.min(...lons), Math.min(...lats), Math.max(...lons), Math.max(...lats));
  });
  index.finish();
  return { pointLat, pointLon, firstPoint, index: new Uint8Array(index.data) };
}

function kindsOf(
  { ferryNodes }: Extract,
  streets: readonly Street[],
  { partOfJunction, largeCount }: Parts,
  layers: Layers,
): Pick<Tables, 'streetPart' | 'streetRank' | 'streetKind' | 'streetHandicap'> {
  const streetPart = Int32Array.from(streets, ({ from }) => partOfJunction[from]!);
  // A small part is most often a car park or a loose end whose link is not in the map. One with a ferry is an island.
  const islands = new Set(streetPart.filter((_, n) => streets[n]!.nodes.some((node) => ferryNodes.has(node))));
  const streetKind = Uint8Array.from(layers.streets, (street, n) =>
    kindOf(
      layers.depthIn[street]!,
      layers.depthOut[street]!,
      streetPart[n]! >= largeCount && !islands.has(streetPart[n]!),
    ),
  );
  const streetHandicap = streetKind.map((kind, n) => {
    const forKind = hasNoWayIn(kind) && hasNoWayOut(kind) ? HANDICAPS.closed : kind && HANDICAPS.restricted;
    return Math.min(HANDICAPS.most, streets[n]!.road.handicap + (streetPart[n] ? HANDICAPS.lesserPart : forKind));
  });
  return { streetPart, streetKind, streetHandicap, streetRank: Uint8Array.from(streets, ({ road }) => road.rank) };
}

function costsOf(
  streets: readonly Street[],
  firstEdge: Int32Array,
): Pick<Tables, 'streetLength' | 'arcTime' | 'arcCost'> {
  const streetLength = Int32Array.from(streets, ({ km }) => Math.max(1, Math.ceil(km * UNITS_PER_KM)));
  const arcTime = new Int32Array(2 * streets.length);
  const arcCost = new Int32Array(2 * streets.length);
  streets.forEach(({ road, km }, street) => {
    road.speeds.forEach((speed, backward) => {
      const arc = 2 * street + backward;
      if (firstEdge[arc] === firstEdge[arc + 1]) return;
      const seconds = (km / speed) * 3600;
      const cost = streetLength[street]! + seconds * METRES_PER_SECOND_SAVED * UNITS_PER_METRE;
      arcTime[arc] = Math.round(seconds * UNITS_PER_SECOND);
      arcCost[arc] = Math.ceil(cost);
    });
  });
  return { streetLength, arcTime, arcCost };
}
