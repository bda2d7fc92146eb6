import type { Area } from '../../engine/model.ts';
import { type Roads, streetsIn } from '../../engine/roads/index.ts';
import { onMap } from './on-map.ts';
import type { Backdrop } from './snapshot.ts';

/** About 2 MB before compression. A larger map loses its smallest streets. */
const MOST_POINTS = 100_000;

export function streetsOf(area: Area, roads: Roads | undefined): Backdrop['streets'] {
  const lines = roads ? streetsIn(roads, area, MOST_POINTS) : [];
  return [...Map.groupBy(lines, ({ rank }) => rank)].map(([rank, group]) => ({
    rank,
    lines: group.map(({ points }) => points.map((point) => onMap(area, point)).map(({ lat, lon }) => [lat, lon])),
  }));
}
