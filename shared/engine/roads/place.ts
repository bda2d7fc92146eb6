import { type Adjacency, type Graph, STEP } from './graph.ts';
import {
  hasNoWayIn,
  hasNoWayOut,
  isCutOff,
  type Tables,
  UNITS_PER_KM,
  UNITS_PER_METRE,
  UNITS_PER_SECOND,
} from './tables.ts';
import { keepBetter } from './way.ts';

/** The pavement and the error of GPS. Nobody drives this part of the gap between a position and its street. */
export const KERB = 30 * UNITS_PER_METRE;
/** The rest is a drive or a yard that the map lacks, taken at 15 km/h. */
const YARD_TIME_PER_LENGTH = (240 * UNITS_PER_SECOND) / UNITS_PER_KM;
/** Crossing the gap must cost more than driving does, or every way would start at the farthest street allowed. */
const GAP_COST_PER_LENGTH = 4;
/** A car that is no further than this past a rider on a one-way street is there, and does not go round the block. */
const OVERSHOOT = 15 * UNITS_PER_METRE;

/** The point of a street that is nearest to a position. */
export interface Foot {
  readonly street: number;
  /** How far along the street it is, from 0 to 1. */
  readonly share: number;
  /** The length from the position to it. */
  readonly gap: number;
  /** How far east and north of the position it is. */
  readonly east: number;
  readonly north: number;
}

/** Where on an arc a car may stop for a position: the way there from the arc's start, and the way across the gap. */
export interface Stop {
  readonly arc: number;
  readonly cost: number;
  readonly length: number;
  readonly time: number;
  readonly gapCost: number;
  readonly gapLength: number;
  readonly gapTime: number;
  readonly foot: Foot;
}

/** A position on the map. GPS cannot tell close streets apart, so it may have stops on several. */
export interface Place {
  readonly part: number;
  readonly isCutOff: boolean;
  /** Whether a way to here, or from here, rests on a guess: at the street, or at how to get between it and the rest. */
  readonly isGuessedEnd: boolean;
  readonly isGuessedStart: boolean;
  readonly stops: readonly Stop[];
  /** The steps from here to the vertices ahead. */
  readonly leaving: readonly number[];
  /** The steps to here from the vertices behind. */
  readonly arriving: readonly number[];
  /** The length of the widest gap. */
  readonly spread: number;
}

/** Whether the straight line has to stand in for the way between two positions. One with no place is off the map. */
export function needsEstimate(a: Place | undefined, b: Place | undefined): boolean {
  return !a || !b || (a.part !== b.part && (a.isCutOff || b.isCutOff));
}

/** The feet are all on streets of one kind, in one part of the map. */
export function placeOf(tables: Tables, graph: Graph, feet: readonly Foot[], isGuess: boolean): Place {
  const { firstEdge, edgeHead, edgeTail, arcCost, arcTime, streetLength, streetPart } = tables;
  const stops: Stop[] = [];
  const leaving: number[] = [];
  const arriving: number[] = [];
  let spread = 0;
  for (const foot of feet) {
    const { street, share, gap } = foot;
    spread = Math.max(spread, gap);
    const gapCost = Math.round(gap * GAP_COST_PER_LENGTH);
    const gapLength = Math.round(Math.max(0, gap - KERB));
    const gapTime = Math.round(gapLength * YARD_TIME_PER_LENGTH);
    for (let arc = 2 * street; arc < 2 * street + 2; arc++) {
      if (firstEdge[arc] === firstEdge[arc + 1]) continue;
      const behind = arc & 1 ? 1 - share : share;
      const cost = Math.round(behind * arcCost[arc]!);
      const length = Math.round(behind * streetLength[street]!);
      const time = Math.round(behind * arcTime[arc]!);
      stops.push({ arc, cost, length, time, gapCost, gapLength, gapTime, foot });
      for (let edge = firstEdge[arc]!; edge < firstEdge[arc + 1]!; edge++) {
        arriving.push(edgeTail[edge]!, cost + gapCost, length + gapLength, time + gapTime);
        leaving.push(
          edgeHead[edge]!,
          arcCost[arc]! - cost + gapCost,
          streetLength[street]! - length + gapLength,
          arcTime[arc]! - time + gapTime,
        );
      }
    }
  }
  const kind = tables.streetKind[feet[0]!.street] ?? 0;
  return {
    part: streetPart[feet[0]!.street]!,
    isCutOff: isCutOff(kind),
    isGuessedEnd: isGuess || hasNoWayIn(kind),
    isGuessedStart: isGuess || hasNoWayOut(kind),
    stops,
    leaving: usefulSteps(leaving, graph.forward),
    arriving: usefulSteps(arriving, graph.backward),
    spread,
  };
}

/** Keeps the best step to each vertex, unless another step and one edge are cheaper. A batch's time goes by their number. */
function usefulSteps(own: number[], { first, steps }: Adjacency): number[] {
  if (own.length === STEP) return own;
  const isBeatenBy = (at: number, other: number): boolean => {
    const vertex = own[at]!;
    const lead = own[at + 1]! - own[other + 1]!;
    if (own[other] === vertex) {
      return (lead || own[at + 2]! - own[other + 2]! || own[at + 3]! - own[other + 3]! || at - other) > 0;
    }
    for (let edge = first[own[other]!]!; edge < first[own[other]! + 1]!; edge += STEP) {
      if (steps[edge] === vertex && steps[edge + 1]! < lead) return true;
    }
    return false;
  };
  const useful: number[] = [];
  for (let at = 0; at < own.length; at += STEP) {
    let other = 0;
    while (other < own.length && !isBeatenBy(at, other)) other += STEP;
    if (other === own.length) useful.push(own[at]!, own[at + 1]!, own[at + 2]!, own[at + 3]!);
  }
  return useful;
}

/** Offers to `ways[at]` the way between two stops on one arc, which passes no junction, if there is one. */
export function keepDirect(ways: Int32Array, at: number, from: Stop, to: Stop): void {
  if (from.arc !== to.arc || to.length < from.length - OVERSHOOT) return;
  const along = Math.abs(to.length - from.length);
  // A car that stands in the same yard as the rider does not drive out to the street and back.
  const isSameSide = from.foot.east * to.foot.east + from.foot.north * to.foot.north > 0;
  const sign = isSameSide && along < Math.min(from.foot.gap, to.foot.gap) ? -1 : 1;
  keepBetter(
    ways,
    at,
    from.gapCost + Math.abs(to.cost - from.cost) + to.gapCost,
    along + Math.abs(from.gapLength + sign * to.gapLength),
    Math.abs(to.time - from.time) + Math.abs(from.gapTime + sign * to.gapTime),
  );
}
