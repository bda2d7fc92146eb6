import type { Position, Worker } from '../../engine/model.ts';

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

/** The worker that a trip's drop-off becomes. */
export interface FreedWorker extends Worker {
  /** The task of the same trip, which this worker therefore cannot serve. Absent when the two cannot meet. */
  readonly ownTask?: string;
}
