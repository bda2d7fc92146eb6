import { EARTH_RADIUS_KM } from '../geo.ts';
import { SERVICE_RANK, type Tables, UNITS_PER_DEGREE, UNITS_PER_KM, UNITS_PER_SECOND } from './tables.ts';

/** The length of one unit of latitude, in the units of a street's length. */
export const LENGTH_PER_LAT = (EARTH_RADIUS_KM * UNITS_PER_KM * Math.PI) / 180 / UNITS_PER_DEGREE;

/** A *step* is four numbers in a row: the vertex it leads to, and its cost, length and time. */
export const STEP = 4;

/** Vertex `v` has the steps from `steps[first[v]]` up to `steps[first[v + 1]]`. */
export interface Adjacency {
  readonly first: Int32Array;
  readonly steps: Int32Array;
}

export interface Graph {
  readonly vertexCount: number;
  readonly forward: Adjacency;
  readonly backward: Adjacency;
  /** The latitude and longitude of each vertex in turn. */
  readonly positions: Int32Array;
  /** No arc costs less than this for each unit of its length. */
  readonly leastCostPerLength: number;
  /** The streets' mean pace, at which an estimate is driven. */
  readonly secondsPerKm: number;
}

export function lengthPerLon(lat: number): number {
  return LENGTH_PER_LAT * Math.cos((lat / UNITS_PER_DEGREE) * (Math.PI / 180));
}

/** Arranges the edges so that a search reads each vertex's from one stretch of memory. */
export function graphOf(tables: Tables): Graph {
  const { edgeTail, edgeHead, firstEdge, firstPoint, pointLat, pointLon, arcCost, streetLength } = tables;
  let vertexCount = 0;
  for (let edge = 0; edge < edgeHead.length; edge++) {
    vertexCount = Math.max(vertexCount, edgeHead[edge]! + 1, edgeTail[edge]! + 1);
  }
  const positions = new Int32Array(2 * vertexCount);
  let leastCostPerLength = Infinity;
  for (let arc = 0; arc < arcCost.length; arc++) {
    const street = arc >> 1;
    const end = arc & 1 ? firstPoint[street]! : firstPoint[street + 1]! - 1;
    for (let edge = firstEdge[arc]!; edge < firstEdge[arc + 1]!; edge++) {
      positions[2 * edgeHead[edge]!] = pointLat[end]!;
      positions[2 * edgeHead[edge]! + 1] = pointLon[end]!;
      leastCostPerLength = Math.min(leastCostPerLength, arcCost[arc]! / streetLength[street]!);
    }
  }
  const forward = adjacency(tables, vertexCount, edgeTail, edgeHead);
  const backward = adjacency(tables, vertexCount, edgeHead, edgeTail);
  return { vertexCount, forward, backward, positions, leastCostPerLength, secondsPerKm: meanPace(tables) };
}

function meanPace({ streetLength, streetRank, streetKind, arcTime }: Tables): number {
  let length = 0;
  let time = 0;
  for (let arc = 0; arc < arcTime.length; arc++) {
    if (arcTime[arc] === 0) continue;
    // Service roads and restricted streets count for little, but a map may have nothing else.
    const weight = streetRank[arc >> 1] === SERVICE_RANK || streetKind[arc >> 1] ? 0.01 : 1;
    length += weight * streetLength[arc >> 1]!;
    time += weight * arcTime[arc]!;
  }
  return time / UNITS_PER_SECOND / (length / UNITS_PER_KM);
}

function adjacency(tables: Tables, vertexCount: number, from: Int32Array, to: Int32Array): Adjacency {
  const { firstEdge, arcCost, arcTime, streetLength } = tables;
  const first = new Int32Array(vertexCount + 1);
  for (let edge = 0; edge < from.length; edge++) first[from[edge]!]! += STEP;
  for (let vertex = 0; vertex < vertexCount; vertex++) first[vertex + 1]! += first[vertex]!;
  const steps = new Int32Array(STEP * from.length);
  for (let arc = 0; arc < arcCost.length; arc++) {
    for (let edge = firstEdge[arc]!; edge < firstEdge[arc + 1]!; edge++) {
      first[from[edge]!]! -= STEP;
      const at = first[from[edge]!]!;
      steps[at] = to[edge]!;
      steps[at + 1] = arcCost[arc]!;
      steps[at + 2] = streetLength[arc >> 1]!;
      steps[at + 3] = arcTime[arc]!;
    }
  }
  return { first, steps };
}
