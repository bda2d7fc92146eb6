/** What the sandbox's demo tells the page about itself. A deployment has none of it. */
import type { Position } from '../../engine/model.ts';

export interface Demonstration {
  /** How many times faster than life the demo runs. */
  readonly speed: number;
  /** The name of each firm, by its partner's id. */
  readonly names: readonly (readonly [partner: string, name: string])[];
  /** Absent if the user gave the market a map of their own. */
  readonly scenery?: Scenery;
}

type Outlines = readonly (readonly Position[])[];

/** What a town has besides its streets. */
export interface Scenery {
  readonly blocks: Outlines;
  readonly parks: Outlines;
  readonly water: Outlines;
  readonly districts: readonly (Position & { readonly name: string })[];
}
