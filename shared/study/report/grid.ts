import type { Area, Position } from '../../engine/model.ts';
import { quantile } from './figures.ts';
import type { Scene } from './study.ts';

const KM_PER_DEGREE = 111.2;
const MOST_SQUARES_ACROSS = 64;
const SQUARE_KMS = [0.25, 0.5, 1, 2, 5, 10, 25, 50, 100, 250, 1000];

export interface Square extends Position {
  tasks: number;
  unserved: number;
}

export interface Grid {
  readonly area: Area;
  readonly km: number;
  /** A square's size in degrees. */
  readonly size: Position;
  /** Only those with tasks, most unserved first. */
  readonly squares: readonly Square[];
  readonly outside: number;
}

export function gridOf({ tasks, servedBy }: Scene): Grid {
  // A few tasks far out would shrink the city to a corner of the map.
  const extent = (axis: keyof Position): [number, number] => {
    const sorted = new Float64Array(tasks.map((task) => task[axis])).sort();
    return [quantile(sorted, 0.0005), quantile(sorted, 0.9995)];
  };
  const [[south, north], [west, east]] = [extent('lat'), extent('lon')];
  const kmPerLon = KM_PER_DEGREE * Math.max(0.01, Math.cos((((south + north) / 2) * Math.PI) / 180));
  const across = Math.max((north - south) * KM_PER_DEGREE, (east - west) * kmPerLon);
  const km = SQUARE_KMS.find((side) => across / side <= MOST_SQUARES_ACROSS) ?? SQUARE_KMS.at(-1)!;
  const size = { lat: km / KM_PER_DEGREE, lon: km / kmPerLon };
  // Margins of whole squares, wide enough that the map is never a thin strip.
  const [columns, rows] = [Math.floor((east - west) / size.lon) + 1, Math.floor((north - south) / size.lat) + 1];
  const least = Math.max(16, 0.8 * Math.max(columns, rows));
  const margin = (count: number): number => Math.max(1, Math.ceil((least - count) / 2));
  const area = {
    south: south - margin(rows) * size.lat,
    north: south + (rows + margin(rows)) * size.lat,
    west: west - margin(columns) * size.lon,
    east: west + (columns + margin(columns)) * size.lon,
  };

  const squares = new Map<number, Square>();
  let outside = 0;
  for (const { id, lat, lon } of tasks) {
    if (lat < area.south || lat >= area.north || lon < area.west || lon >= area.east) {
      outside++;
      continue;
    }
    const [row, column] = [Math.floor((lat - area.south) / size.lat), Math.floor((lon - area.west) / size.lon)];
    const key = row * 1000 + column;
    const square = squares.get(key) ?? {
      lat: area.south + (row + 0.5) * size.lat,
      lon: area.west + (column + 0.5) * size.lon,
      tasks: 0,
      unserved: 0,
    };
    squares.set(key, square);
    square.tasks++;
    if (!servedBy.has(id)) square.unserved++;
  }
  return { area, km, size, outside, squares: [...squares.values()].sort((a, b) => b.unserved - a.unserved) };
}

/** The worst squares, each well apart from any worse one, so that one crowded district does not fill the list. */
export function hotSpotsOf({ squares, size }: Grid, count: number): Square[] {
  const chosen: Square[] = [];
  for (const square of squares) {
    if (square.unserved === 0 || chosen.length === count) break;
    const isApart = ({ lat, lon }: Square): boolean =>
      Math.hypot((lat - square.lat) / size.lat, (lon - square.lon) / size.lon) > 4.5;
    if (chosen.every(isApart)) chosen.push(square);
  }
  return chosen;
}
