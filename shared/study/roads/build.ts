import Flatbush from 'flatbush';
import { packTables, RoadsError } from '../../engine/roads/file.ts';
import { type Tables, UNITS_PER_KM, UNITS_PER_METRE, UNITS_PER_SECOND } from '../../engine/roads/tables.ts';
import { edgesOf } from './edges.ts';
import type { Extract } from './extract.ts';
import { lawfulGraph } from './lawful-graph.ts';
import { Network, type Street } from './network.ts';
import { DROPPED, partsOf } from './parts.ts';
import { turnsOf } from './turns.ts';

/** A driver takes neither the shortest way nor the quickest, but goes this much further to save a second. */
const METRES_PER_SECOND_SAVED = 5;
/** A street that is closed to through traffic is not worth taking as a short cut. */
const LOCAL_COST_FACTOR = 3;
/** Metres. A position that is near the main part of the map belongs there, where most of the workers are. */
const LESSER_PART_HANDICAP = 50;

export interface BuiltRoads {
  readonly bytes: Uint8Array;
  readonly kept: Readonly<Record<'streets' | 'km' | 'oneWayStreets' | 'turnRestrictions' | 'parts', number>>;
  readonly leftOut: Readonly<Record<'closedWays' | 'unconnectedStreets' | 'turnRestrictions', number>>;
}

/** Makes a roads file. The same extract always gives the same bytes. */
export function buildRoads(extract: Extract): BuiltRoads {
  const network = new Network(extract);
  const turns = turnsOf(extract, network).filter((named) => named.length > 0);
  const graph = lawfulGraph(network, turns.flat());
  const parts = partsOf(network, graph);
  const numbers = [...network.streets.keys()].filter((street) => parts.partOfStreet[street] !== DROPPED);
  if (numbers.length === 0) throw new RoadsError(whyEmpty(extract));
  const streets = numbers.map((street) => network.streets[street]!);
  const streetPart = Int32Array.from(numbers, (street) => parts.partOfStreet[street]!);
  const bytes = packTables({
    ...shapesOf(extract, streets),
    ...costsOf(streets),
    ...edgesOf(extract, network, graph, parts, numbers),
    streetPart,
    streetRank: Uint8Array.from(streets, ({ road }) => road.rank),
    streetHandicap: Uint8Array.from(
      streets,
      ({ road }, n) => road.handicap + (streetPart[n] ? LESSER_PART_HANDICAP : 0),
    ),
  });
  return {
    bytes,
    kept: {
      streets: streets.length,
      km: streets.reduce((sum, { km }) => sum + km, 0),
      oneWayStreets: streets.filter(({ road }) => road.speeds.includes(0)).length,
      turnRestrictions: turns.length,
      parts: parts.count,
    },
    leftOut: {
      closedWays: extract.closedWays,
      unconnectedStreets: network.streets.length - streets.length,
      turnRestrictions: extract.restrictions.length - turns.length,
    },
  };
}

function whyEmpty({ area, box, nodes }: Extract): string {
  const noRoads = 'it has no roads that a car can drive both to and from';
  if (!area || box.south > box.north) return noRoads;
  const corners = [box.south, box.west, box.north, box.east].map((degrees) => degrees.toFixed(4));
  const covers = `The extract covers ${corners}, and --area is in that order: south,west,north,east`;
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
  const pointLat = points.map((node) => nodes.lat[node]!);
  const pointLon = points.map((node) => nodes.lon[node]!);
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

function costsOf(streets: readonly Street[]): Pick<Tables, 'streetLength' | 'arcTime' | 'arcCost'> {
  const streetLength = Int32Array.from(streets, ({ km }) => Math.max(1, Math.ceil(km * UNITS_PER_KM)));
  const arcTime = new Int32Array(2 * streets.length);
  const arcCost = new Int32Array(2 * streets.length);
  streets.forEach(({ road, km }, street) => {
    road.speeds.forEach((speed, backward) => {
      if (speed === 0) return;
      const seconds = (km / speed) * 3600;
      const cost = streetLength[street]! + seconds * METRES_PER_SECOND_SAVED * UNITS_PER_METRE;
      arcTime[2 * street + backward] = Math.round(seconds * UNITS_PER_SECOND);
      arcCost[2 * street + backward] = Math.ceil(cost * (road.local ? LOCAL_COST_FACTOR : 1));
    });
  });
  return { streetLength, arcTime, arcCost };
}
