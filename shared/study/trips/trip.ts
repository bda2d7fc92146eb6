import type { Position } from '../../engine/model.ts';

/** A whole trip as it was recorded. `time`, `lat` and `lon` are those of its pick-up. */
export interface Trip {
  readonly id: string;
  readonly time: number;
  readonly lat: number;
  readonly lon: number;
  readonly dropoff: Position;
  readonly reward: number;
  /** From pick-up to drop-off. */
  readonly seconds: number;
}
