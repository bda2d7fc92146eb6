import { type LatLngTuple, type Layer, polyline, rectangle } from 'leaflet';
import type { Area } from '../../shared/engine/model.ts';
import { GRID_SIZE } from '../../shared/engine/shortage.ts';
import type { Shortage } from '../../shared/live/console-data/snapshot.ts';
import { palette } from '../palette.ts';

/** The shade of a cell whose tasks have no worker at all. The legend's ramp ends in it too. */
const FULL_OPACITY = 0.13;

/** The grid by which the bonus is priced, with each cell shaded by its shortage degree. */
export function gridOf({ south, west, north, east }: Area, shortages: readonly Shortage[]): Layer[] {
  const corner = (row: number, column: number): LatLngTuple => [
    south + ((north - south) * row) / GRID_SIZE,
    west + ((east - west) * column) / GRID_SIZE,
  ];
  const cells = shortages.map(({ cell, degree }) => {
    const [row, column] = [Math.floor(cell / GRID_SIZE), cell % GRID_SIZE];
    const shade = { fillColor: palette.short, fillOpacity: FULL_OPACITY * degree };
    return rectangle([corner(row, column), corner(row + 1, column + 1)], {
      ...shade,
      stroke: false,
      interactive: false,
    });
  });
  const lines = Array.from({ length: GRID_SIZE + 1 }, (_, n) => [
    [corner(n, 0), corner(n, GRID_SIZE)],
    [corner(0, n), corner(GRID_SIZE, n)],
  ]).flat();
  return [...cells, polyline(lines, { color: palette.grid, weight: 1, interactive: false })];
}
