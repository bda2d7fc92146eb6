import type { Position } from '../../model.ts';

const KM_PER_DEGREE = 111.195;

/** Names the square of this side that holds a position. Squares are fixed on the globe, so a market's area may change. */
export function cellKey({ lat, lon }: Position, sideKm: number): number {
  const perDegree = KM_PER_DEGREE / sideKm;
  const row = Math.floor((lat + 90) * perDegree);
  const eastScale = Math.sin(((row + 0.5) / perDegree) * (Math.PI / 180));
  return row * 2 ** 16 + Math.floor((lon + 180) * perDegree * eastScale);
}
