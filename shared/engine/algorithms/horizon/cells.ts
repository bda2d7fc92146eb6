import type { Position } from '../../model.ts';

const KM_PER_DEGREE = 111.195;
/** More squares than fit round the equator, and few enough that a key is a 32-bit integer. */
const PER_ROW = 2 ** 16;

/** Names the square of this side that holds a position. Squares are fixed on the globe, so a market's area may change. */
export function cellKey({ lat, lon }: Position, sideKm: number): number {
  const perDegree = KM_PER_DEGREE / sideKm;
  const row = Math.floor((lat + 90) * perDegree);
  return (row * PER_ROW + (lon + 180) * perDegree * eastScale(row, perDegree)) | 0;
}

export function centreOf(key: number, sideKm: number): Position {
  const perDegree = KM_PER_DEGREE / sideKm;
  const row = Math.floor(key / PER_ROW);
  return {
    lat: (row + 0.5) / perDegree - 90,
    lon: ((key % PER_ROW) + 0.5) / perDegree / eastScale(row, perDegree) - 180,
  };
}

/** The cosine of a row's latitude, by Bhaskara's approximation: several times quicker, and within 0.002. */
function eastScale(row: number, perDegree: number): number {
  const fromPole = (row + 0.5) / perDegree;
  const product = Math.abs(fromPole * (180 - fromPole));
  return (4 * product) / (40_500 - product);
}
