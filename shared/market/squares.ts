/**
 * In an exchange, three exact answers about who is in range would give away where a competitor's idle worker stands. So
 * an answer that rests on such a worker uses only the square of a fixed grid in which it is.
 */
import type { Position, Worker } from '../engine/model.ts';

/** About 330 m. */
const SIDE_DEGREES = 0.003;
/** No point of a square is further than this from its middle. */
export const SQUARE_REACH_KM = 0.24;

const widthAt = (lat: number): number => SIDE_DEGREES / Math.cos((lat * Math.PI) / 180);

export function inMiddleOfSquare(worker: Worker): Worker {
  const middle = (degrees: number, step: number): number => (Math.floor(degrees / step) + 0.5) * step;
  const lat = middle(worker.lat, SIDE_DEGREES);
  return { ...worker, lat, lon: middle(worker.lon, widthAt(lat)) };
}

export function cornersAround({ lat, lon }: Position): Position[] {
  const sides = [-0.5, 0.5];
  return sides.flatMap((up) =>
    sides.map((right) => ({ lat: lat + up * SIDE_DEGREES, lon: lon + right * widthAt(lat) })),
  );
}
