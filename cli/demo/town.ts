/**
 * An invented town. It is planned as a grid of junctions, with the river in place of the middle row, and the plan is
 * then bent to follow the river and turned, so that no street is quite straight.
 */
import type { Position } from '../../shared/engine/model.ts';
import { createRandom } from '../../shared/engine/random.ts';
import type { Scenery } from '../../shared/live/console-data/demonstration.ts';

/** One block of a street. */
export interface Street {
  /** Its two junctions. Streets that meet share the same object. */
  readonly ends: readonly [Position, Position];
  readonly isMain: boolean;
}

export interface Town {
  readonly streets: readonly Street[];
  readonly scenery: Scenery;
  /** Places far from each other, around which a firm's cars can wait. */
  readonly ranks: readonly Position[];
}

/** A column and a row of the plan. Row 0 is the river. */
type Spot = readonly [column: number, row: number];

/** The sandbox's examples post a task here, so the town has a junction on this very spot. */
export const TOWN_SQUARE: Position = { lat: 40.758, lon: -73.9855 };
const SQUARE: Spot = [0, 3];
const REACH = { columns: 11, rows: 11 };
const BLOCK_KM = { along: 0.19, across: 0.165 };
const TURN = 0.3;
const KM_PER_DEGREE = 111.2;

const BRIDGES = [-7, 0, 6];
const MAIN_ROWS = [-6, -1, 1, 7];
/** Each is the south-west corner of a park of two blocks by two. */
const PARKS: readonly Spot[] = [
  [-5, 4],
  [2, -4],
  [7, 1],
  [-9, -5],
];
const RANKS: readonly Spot[] = [
  [-5, 4],
  [6, 4],
  [0, -6],
];
const DISTRICTS: Readonly<Record<string, Spot>> = {
  'Old Town': [-2.5, 2.5],
  Kettlewick: [-6.5, 6.5],
  'Lantern Hill': [3.5, 8.5],
  'The Wharves': [8.5, -2.5],
  Millbrook: [-4.5, -4.5],
  Southfields: [2.5, -7.5],
};
/** The share of the side streets' blocks that are left out, which makes corners and dead ends. */
const GAPS = 0.13;

export function createTown(): Town {
  const junctions = new Map<string, Position>();
  function junctionAt(spot: Spot): Position {
    if (!junctions.has(`${spot}`)) junctions.set(`${spot}`, positionOf(spot));
    return junctions.get(`${spot}`)!;
  }
  const random = createRandom(7);
  const links = spots().flatMap(linksFrom);
  const kept = links.filter(({ isMain, ends }) => isMain || ends.some(isBesidePark) || random() > GAPS);
  const streets = connectedTo(SQUARE, kept).map(
    ({ ends: [a, b], isMain }): Street => ({ ends: [junctionAt(a), junctionAt(b)], isMain }),
  );
  return { streets, scenery: scenery(), ranks: RANKS.map(positionOf) };
}

interface Link {
  readonly ends: readonly [Spot, Spot];
  readonly isMain: boolean;
}

const range = (from: number, to: number, step = 1): number[] =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, n) => from + n * step);

function spots(): Spot[] {
  const { columns, rows } = REACH;
  return range(-columns, columns).flatMap((column) => range(-rows, rows).map((row): Spot => [column, row]));
}

/** The town's edge is a rounded square with a few bulges. */
function isInTown([column, row]: Spot): boolean {
  const angle = Math.atan2(row, column);
  const edge = 0.99 + 0.06 * Math.sin(3 * angle + 1) + 0.04 * Math.sin(5 * angle);
  const isInPark = PARKS.some(([west, south]) => column === west + 1 && row === south + 1);
  const isOnPlan = Math.abs(column) <= REACH.columns && Math.abs(row) <= REACH.rows;
  const farness = (Math.abs(column / REACH.columns) ** 3 + Math.abs(row / REACH.rows) ** 3) ** (1 / 3);
  return row !== 0 && isOnPlan && !isInPark && farness <= edge;
}

const isBesidePark = ([column, row]: Spot): boolean =>
  PARKS.some(([west, south]) => Math.abs(column - west - 1) <= 1 && Math.abs(row - south - 1) <= 1);

/** The streets that lead east and north from a junction, and the two avenues that cut across the grid. */
function linksFrom(spot: Spot): Link[] {
  const [column, row] = spot;
  const link = (to: Spot, isMain: boolean): Link => ({ ends: [spot, to], isMain });
  const hasBridge = BRIDGES.includes(column);
  const links = [
    link([column + 1, row], MAIN_ROWS.includes(row)),
    link([column, row === -1 && hasBridge ? 1 : row + 1], hasBridge),
  ];
  const isOnAvenue = (row >= 1 && column === row - 1) || (row < -1 && column === row + 1);
  if (isOnAvenue) links.push(link([column + 1, row + 1], true));
  return links.filter(({ ends }) => ends.every(isInTown));
}

function connectedTo(start: Spot, links: readonly Link[]): Link[] {
  const reached = new Set([`${start}`]);
  const touching = Map.groupBy(
    links.flatMap(({ ends }) => [ends, ends.toReversed()]),
    ([from]) => `${from}`,
  );
  for (const spot of reached) for (const [, to] of touching.get(spot) ?? []) reached.add(`${to}`);
  return links.filter(({ ends }) => reached.has(`${ends[0]}`));
}

function scenery(): Scenery {
  const outline = (corners: readonly Spot[]): Position[] => corners.map(positionOf);
  const bank = (side: number): Spot[] =>
    range(-40, 40, 0.25).map((column) => [column, side * (0.58 + 0.12 * Math.sin(column / 2.3 + side))]);
  const square = ([west, south]: Spot, size: number): Spot[] => [
    ...range(0, size - 1).map((n): Spot => [west + n, south]),
    ...range(0, size - 1).map((n): Spot => [west + size, south + n]),
    ...range(0, size - 1).map((n): Spot => [west + size - n, south + size]),
    ...range(0, size - 1).map((n): Spot => [west, south + size - n]),
  ];
  const blocks = spots().map((spot) => square(spot, 1));
  return {
    blocks: blocks.filter((corners) => corners.every(isInTown)).map(outline),
    parks: PARKS.map((corner) => outline(square(corner, 2))),
    water: [outline([...bank(1), ...bank(-1).reverse()])],
    districts: Object.entries(DISTRICTS).map(([name, spot]) => ({ name, ...positionOf(spot) })),
  };
}

/** In kilometres east and north. The river's bends fade with the distance from it. */
function bend([column, row]: Spot): [x: number, y: number] {
  const meander = 0.3 * Math.sin(column / 3.1 + 0.6) * Math.exp(-((row / 9) ** 2));
  const x = column * BLOCK_KM.along + 0.09 * Math.sin(row / 2.9) + 0.03 * Math.sin(column * 1.7);
  const y = row * BLOCK_KM.across + meander + 0.025 * Math.sin(row * 1.9) * Math.min(1, Math.abs(row) / 3);
  return [x * Math.cos(TURN) - y * Math.sin(TURN), x * Math.sin(TURN) + y * Math.cos(TURN)];
}

function positionOf(spot: Spot): Position {
  const [[x, y], [squareX, squareY]] = [bend(spot), bend(SQUARE)];
  const lat = TOWN_SQUARE.lat + (y - squareY) / KM_PER_DEGREE;
  const lon = TOWN_SQUARE.lon + (x - squareX) / (KM_PER_DEGREE * Math.cos((TOWN_SQUARE.lat * Math.PI) / 180));
  return { lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)) };
}
