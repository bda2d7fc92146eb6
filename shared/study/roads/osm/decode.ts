/** The content of a PBF file's blocks. The numbers of the fields are those of the format's `osmformat.proto`. */

import { PbfReader } from 'pbf';
import type { Tags } from '../rules/tags.ts';
import type { Element, Member, Node } from './elements.ts';

const MEMBER_TYPES = ['node', 'way', 'relation'] as const;
const [PLAIN_NODE, DENSE_NODES, WAY, RELATION] = [1, 2, 3, 4];

/** What a header block says that a reader must understand, and what else the file holds. */
export function featuresIn(content: Uint8Array): { required: string[]; optional: string[] } {
  const features = { required: [] as string[], optional: [] as string[] };
  eachField(content, (field, pbf) => {
    if (field === 4) features.required.push(pbf.readString());
    else if (field === 5) features.optional.push(pbf.readString());
  });
  return features;
}

/** A data block, whose elements share one table of strings and one grid of positions. */
export class DataBlock {
  private readonly groups: Uint8Array[] = [];
  private readonly strings: string[] = [];
  /** In billionths of a degree. */
  private readonly grid = { step: 100, lat: 0, lon: 0 };

  constructor(content: Uint8Array) {
    eachField(content, (field, pbf) => {
      if (field === 1) eachField(pbf.readBytes(), (_, table) => this.strings.push(table.readString()));
      else if (field === 2) this.groups.push(pbf.readBytes());
      else if (field === 17) this.grid.step = pbf.readVarint();
      else if (field === 19) this.grid.lat = pbf.readVarint(true);
      else if (field === 20) this.grid.lon = pbf.readVarint(true);
    });
  }

  /** With `onWays`, this includes the nodes whose positions are written on the roads that pass through them. */
  nodes(onWays: boolean): Element[] {
    return this.elements((kind, pbf) => {
      if (kind === PLAIN_NODE) return [this.plainNode(pbf.readBytes())];
      if (kind === DENSE_NODES) return this.denseNodes(pbf.readBytes());
      return kind === WAY && onWays ? this.nodesOnRoad(pbf.readBytes()) : [];
    });
  }

  waysAndRelations(): Element[] {
    return this.elements((kind, pbf) => {
      if (kind !== WAY && kind !== RELATION) return [];
      const { id, version, tags, lists } = this.parts(pbf.readBytes(), kind);
      if (kind === WAY) return [{ type: 'way', id, version, tags, refs: summed(lists[0]) }];
      const [roles, refs, types] = lists;
      const members = summed(refs).map(
        (ref, n): Member => ({ type: MEMBER_TYPES[types[n]!]!, ref, role: this.strings[roles[n]!]! }),
      );
      return [{ type: 'relation', id, version, tags, members }];
    });
  }

  private elements(read: (kind: number, pbf: PbfReader) => readonly Element[]): Element[] {
    const elements: Element[] = [];
    for (const group of this.groups) {
      eachField(group, (kind, pbf) => {
        for (const element of read(kind, pbf)) elements.push(element);
      });
    }
    return elements;
  }

  private plainNode(bytes: Uint8Array): Node {
    const { id, version, tags, lists } = this.parts(bytes, PLAIN_NODE);
    return this.node(id, lists[0][0]!, lists[1][0]!, version, tags);
  }

  private nodesOnRoad(bytes: Uint8Array): Node[] {
    const { tags, lists } = this.parts(bytes, WAY);
    if (tags.highway === undefined && tags.route !== 'ferry') return [];
    const [ids, lats, lons] = [summed(lists[0]), summed(lists[1]), summed(lists[2])];
    return lats.map((lat, n) => this.node(ids[n]!, lat, lons[n]!));
  }

  /** Dense nodes come as columns. Their tags are one list of keys and values, with a 0 after those of each node. */
  private denseNodes(bytes: Uint8Array): Node[] {
    const [ids, lats, lons, versions, words]: [number[], number[], number[], number[], number[]] = [[], [], [], [], []];
    eachField(bytes, (field, pbf) => {
      if (field === 1) pbf.readPackedSVarint(ids);
      else if (field === 5)
        eachField(pbf.readBytes(), (own, info) => own === 1 && info.readPackedVarint(versions, true));
      else if (field === 8) pbf.readPackedSVarint(lats);
      else if (field === 9) pbf.readPackedSVarint(lons);
      else if (field === 10) pbf.readPackedVarint(words);
    });
    for (const column of [ids, lats, lons]) summed(column);
    let at = 0;
    return ids.map((id, n) => {
      let tags: Record<string, string | undefined> | undefined;
      for (; words[at]; at += 2) {
        tags ??= {};
        tags[this.strings[words[at]!]!] = this.strings[words[at + 1]!];
      }
      at++;
      return this.node(id, lats[n]!, lons[n]!, versions[n], tags);
    });
  }

  /** A plain node, a way and a relation begin alike. `lists` are their fields 8, 9 and 10, where they differ. */
  private parts(bytes: Uint8Array, kind: number) {
    const [keys, values]: [number[], number[]] = [[], []];
    const lists: [number[], number[], number[]] = [[], [], []];
    let id = 0;
    let version = 0;
    eachField(bytes, (field, pbf) => {
      if (field === 1) id = kind === PLAIN_NODE ? pbf.readSVarint() : pbf.readVarint(true);
      else if (field === 2) pbf.readPackedVarint(keys);
      else if (field === 3) pbf.readPackedVarint(values);
      else if (field === 4) {
        eachField(pbf.readBytes(), (own, info) => {
          if (own === 1) version = info.readVarint(true);
        });
      } else if (kind === RELATION && (field === 8 || field === 10)) pbf.readPackedVarint(lists[field - 8]);
      else if (field >= 8 && field <= 10) pbf.readPackedSVarint(lists[field - 8]);
    });
    const tags: Record<string, string | undefined> = {};
    for (const [n, key] of keys.entries()) tags[this.strings[key]!] = this.strings[values[n]!];
    return { id, version, tags, lists };
  }

  private node(id: number, up: number, across: number, version?: number, tags?: Tags): Node {
    const { step, lat, lon } = this.grid;
    return { type: 'node', id, version, tags, lat: (lat + step * up) / 1e9, lon: (lon + step * across) / 1e9 };
  }
}

/** A field that `read` leaves alone is skipped. */
function eachField(message: Uint8Array, read: (field: number, pbf: PbfReader) => unknown): void {
  const pbf = new PbfReader(message);
  for (let field = pbf.nextField(); field; field = pbf.nextField()) read(field, pbf);
}

/** Ids and positions are written as differences. This adds them up, in place. */
function summed(differences: number[]): number[] {
  for (let n = 1; n < differences.length; n++) differences[n]! += differences[n - 1]!;
  return differences;
}
