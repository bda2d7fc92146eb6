import Flatbush from 'flatbush';
import type { Area } from '../model.ts';
import { type Crc, unpackTables } from './file.ts';
import { type Graph, graphOf } from './graph.ts';
import { Search } from './search.ts';
import { Snapper } from './snap.ts';
import { type Tables, UNITS_PER_DEGREE } from './tables.ts';

/** A city's streets, ready to search. Outside this folder, only `id` and `area` are of use. */
export interface Roads {
  /** Eight hexadecimal digits, which follow from the content alone. */
  readonly id: string;
  /** The smallest box around the streets. */
  readonly area: Area;
  readonly tables: Tables;
  readonly index: Flatbush;
  readonly graph: Graph;
  /** These two keep working memory between calls, which no result depends on. */
  readonly snapper: Snapper;
  readonly search: Search;
}

/**
 * Opens the bytes of a roads file, which must not change afterwards. Throws a `RoadsError` if they are not one, whole.
 * A caller that has a native CRC-32 may pass it, which saves a fifth of the time.
 */
export function decodeRoads(bytes: Uint8Array, crc?: Crc): Roads {
  const { tables, checksum } = unpackTables(bytes, crc);
  const index = Flatbush.from(tables.index.buffer, tables.index.byteOffset);
  const graph = graphOf(tables);
  return {
    id: checksum.toString(16).padStart(8, '0'),
    area: {
      south: index.minY / UNITS_PER_DEGREE,
      west: index.minX / UNITS_PER_DEGREE,
      north: index.maxY / UNITS_PER_DEGREE,
      east: index.maxX / UNITS_PER_DEGREE,
    },
    tables,
    index,
    graph,
    snapper: new Snapper(tables, index, graph),
    search: new Search(graph),
  };
}
