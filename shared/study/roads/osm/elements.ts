import type { Tags } from '../rules/tags.ts';

export interface Member {
  readonly type: 'node' | 'way' | 'relation';
  readonly ref: number;
  readonly role: string;
}

interface Common {
  readonly id: number;
  /** It rises with each edit. A file may leave it out. */
  readonly version?: number;
  readonly tags?: Tags;
}

export type Node = Common & { readonly type: 'node'; readonly lat: number; readonly lon: number };
export type Way = Common & { readonly type: 'way'; readonly refs: readonly number[] };
export type Relation = Common & { readonly type: 'relation'; readonly members: readonly Member[] };

/** OpenStreetMap is made of points, lines through them, and groups of either. */
export type Element = Node | Way | Relation;
