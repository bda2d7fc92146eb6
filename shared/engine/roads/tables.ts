/**
 * What a roads file holds. A *street* runs between two junctions. Its two *arcs* are its directions: `2 * street` as
 * drawn, and `2 * street + 1` against that. Searches run on *vertices* and *edges*. Most junctions are one vertex, and
 * most arcs one edge. Near a turn restriction a junction has a vertex for each way of coming to it, and only the lawful
 * edges leave each, so a search knows nothing of turns. An arc that may not be driven has no edge. A restricted street
 * has edges between vertices of its own, by which a way can start or end on it but cannot pass through.
 *
 * Every figure is a whole number, so that a sum is the same whichever end it is added up from.
 */
export const TABLES = {
  /** In `UNITS_PER_DEGREE`. */
  pointLat: Int32Array,
  pointLon: Int32Array,
  /** Street `s` is drawn through the points from `firstPoint[s]` up to `firstPoint[s + 1]`. */
  firstPoint: Int32Array,
  /** In `UNITS_PER_KM`. */
  streetLength: Int32Array,
  /** 0 for a motorway, and higher for each smaller class. */
  streetRank: Uint8Array,
  /** See `kindOf`. It is empty in a file of the first release, whose streets are all of kind 0. */
  streetKind: Uint8Array,
  /** Metres by which a street must be nearer than an ordinary one for a position to be put on it. */
  streetHandicap: Uint8Array,
  /** A vehicle can get from any street to any other in the same part of the map, and to no others. */
  streetPart: Int32Array,
  /** Free-flow, in `UNITS_PER_SECOND`. */
  arcTime: Int32Array,
  /** What the choice of a way minimises. It is never less than the length. */
  arcCost: Int32Array,
  /** Arc `a` has the edges from `firstEdge[a]` up to `firstEdge[a + 1]`. */
  firstEdge: Int32Array,
  edgeTail: Int32Array,
  edgeHead: Int32Array,
  /** A Flatbush tree of the streets' boxes, with longitude as x. */
  index: Uint8Array,
} as const;

export type Tables = { readonly [Name in keyof typeof TABLES]: (typeof TABLES)[Name]['prototype'] };

export const SERVICE_RANK = 6;

/** Who may use a road: everyone, only those who start or end there, only those with leave, or nobody. */
export const OPEN = 0;
export const LOCAL = 1;
export const PRIVATE = 2;
export const CLOSED = 3;
export type Access = typeof OPEN | typeof LOCAL | typeof PRIVATE | typeof CLOSED;

/**
 * A street's kind holds the most restricted access on the way to it from the through streets, and on the way back. It
 * also says whether the street is *cut off*: in a small part of the map, whose link to the rest is probably unmapped.
 */
export const kindOf = (wayIn: number, wayOut: number, cutOff: boolean): number =>
  wayIn | (wayOut << 2) | (cutOff ? 16 : 0);
export const hasNoWayIn = (kind: number): boolean => (kind & 3) === CLOSED;
export const hasNoWayOut = (kind: number): boolean => ((kind >> 2) & 3) === CLOSED;
export const isCutOff = (kind: number): boolean => (kind & 16) !== 0;

export const UNITS_PER_DEGREE = 1e7;
export const UNITS_PER_METRE = 10;
export const UNITS_PER_KM = 1000 * UNITS_PER_METRE;
export const UNITS_PER_SECOND = 100;
