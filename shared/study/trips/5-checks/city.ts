import { distanceKm } from '../../../engine/geo.ts';
import type { Position } from '../../../engine/model.ts';
import { medianOf } from '../median.ts';

/** A place counts as a city of the file when it has this share of the positions, and at least two. */
const LEAST_SHARE = 0.01;
/** No degree of latitude or longitude is longer. */
const KM_PER_DEGREE = 112;

export interface City extends Position {
  /** How many of the positions are in it. */
  readonly size: number;
}

/** The cities that these positions lie in, largest first. There is always one, and stray positions are in none. */
export function citiesOf(positions: readonly Position[], radiusKm: number): [City, ...City[]] {
  const least = Math.max(2, positions.length * LEAST_SHARE);
  const cities: City[] = [];
  let rest = positions;
  do {
    const away = (middle: Position): Position[] => rest.filter((one) => !isWithin(one, middle, radiusKm));
    // Unlike the mean, the median stays in a city that has most of the positions, however wild the others are.
    let middle = middleOf(rest);
    let others = away(middle);
    if (others.length > rest.length / 2) {
      const busiest = middleOf(busiestSquare(rest, radiusKm));
      middle = middleOf(rest.filter((one) => isWithin(one, busiest, radiusKm)));
      others = away(middle);
    }
    const size = rest.length - others.length;
    if (size < least && cities.length > 0) break;
    cities.push({ ...middle, size });
    rest = others;
  } while (rest.length >= least);
  return cities.sort((a, b) => b.size - a.size) as [City, ...City[]];
}

/** The first test settles most positions of a city, and spares them the trigonometry. */
export function isWithin(one: Position, middle: Position, km: number): boolean {
  const degrees = Math.abs(one.lat - middle.lat) + Math.abs(one.lon - middle.lon);
  return degrees * KM_PER_DEGREE <= km || distanceKm(one, middle) <= km;
}

function middleOf(positions: readonly Position[]): Position {
  return { lat: medianOf(positions, ({ lat }) => lat), lon: medianOf(positions, ({ lon }) => lon) };
}

/** The positions in the fullest square of a grid whose squares are as wide as a city's radius. */
function busiestSquare(positions: readonly Position[], radiusKm: number): Position[] {
  const line = (degrees: number): number => Math.round((degrees * KM_PER_DEGREE) / radiusKm);
  const squares = Map.groupBy(positions, ({ lat, lon }) => `${line(lat)} ${line(lon)}`);
  return [...squares.values()].reduce((most, square) => (square.length > most.length ? square : most));
}
