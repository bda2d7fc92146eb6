import type { Position, Router } from '../shared/engine/model.ts';
import { routerOn } from '../shared/engine/travel.ts';
import { checkCoversTrips, readRoadsFile } from '../shared/roads-file.ts';

/** Opens a map before the trips are read, so that a bad one is refused at once. The result checks it against them. */
export function openRoads(
  path: string | undefined,
): (positions: readonly Position[]) => { roads?: Router; warnings: string[] } {
  if (path === undefined) return () => ({ warnings: [] });
  const map = readRoadsFile(path);
  return (positions) => {
    const offMap = Math.round(100 * (1 - checkCoversTrips(path, map, positions)));
    const warnings =
      offMap > 0 ? [`${offMap}% of pick-ups are off the map, so their ways are estimated from the straight line`] : [];
    for (const warning of warnings) console.error(`warning: ${warning}`);
    return { roads: routerOn(map), warnings };
  };
}
