import type { Position } from '../../engine/model.ts';
import { decodeRoads, type Roads } from '../../engine/roads/index.ts';
import { buildRoads } from './build.ts';
import { Extract } from './extract.ts';

export interface DrawnStreet {
  readonly points: readonly Position[];
  /** OpenStreetMap's tags, such as `oneway: 'yes'`. A street is residential unless `highway` says otherwise. */
  readonly tags?: Readonly<Record<string, string>>;
}

/** Makes a map for a car without an extract. Two streets meet only where both list the same point. */
export function roadsOfStreets(streets: readonly DrawnStreet[]): Roads {
  const extract = new Extract();
  const ids = new Map<string, number>();
  function idOf({ lat, lon }: Position): number {
    const key = `${lat.toFixed(7)},${lon.toFixed(7)}`;
    if (!ids.has(key)) extract.add({ type: 'node', id: ids.set(key, ids.size).size - 1, lat, lon });
    return ids.get(key)!;
  }
  const paths = streets.map(({ points }) => points.map(idOf));
  streets.forEach(({ tags }, id) => {
    extract.add({ type: 'way', id, refs: paths[id]!, tags: { highway: 'residential', ...tags } });
  });
  return decodeRoads(buildRoads(extract).bytes);
}
