import type { Area, Position } from './model.ts';

/** The market's area is cut into this many rows and as many columns. */
export const GRID_SIZE = 10;

/** Equation 2: 1 where tasks have no worker, falling to 0 where there are `ratio` workers for each. */
export function shortageDegree(tasks: number, workers: number, ratio: number): number {
  if (tasks === 0 || workers >= ratio * tasks) return 0;
  // This is -tanh(ln x), in a form that also holds at x = 0.
  const x = workers / (ratio * tasks);
  return (1 - x * x) / (1 + x * x);
}

/** Cells count row by row from the south-west corner. A position outside the area belongs to the nearest cell. */
export function cellOf({ south, west, north, east }: Area, { lat, lon }: Position): number {
  return band(lat, south, north) * GRID_SIZE + column(lon, west, east);
}

/** The shortage degree of every cell, in the order of `cellOf`. */
export function shortageDegrees(
  area: Area,
  tasks: readonly Position[],
  workers: readonly Position[],
  ratio: number,
): number[] {
  const workerCounts = countByCell(area, workers);
  return countByCell(area, tasks).map((taskCount, cell) => shortageDegree(taskCount, workerCounts[cell]!, ratio));
}

function band(value: number, low: number, high: number): number {
  if (high <= low) return 0;
  const index = ((value - low) / (high - low)) * GRID_SIZE;
  return index < 1 ? 0 : index >= GRID_SIZE ? GRID_SIZE - 1 : index | 0;
}

function column(lon: number, west: number, east: number): number {
  if (west <= east) return band(lon, west, east);
  // Across the 180th meridian, longitudes are counted on past 180.
  return band(lon < (west + east) / 2 ? lon + 360 : lon, west, east + 360);
}

/** It passes over the whole fleet in every batch, so it opens the area once and does not call `cellOf`. */
function countByCell({ south, west, north, east }: Area, positions: readonly Position[]): number[] {
  const counts = new Array<number>(GRID_SIZE * GRID_SIZE).fill(0);
  for (const { lat, lon } of positions) counts[band(lat, south, north) * GRID_SIZE + column(lon, west, east)]!++;
  return counts;
}
