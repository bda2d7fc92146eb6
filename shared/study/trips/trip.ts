import type { Position, Worker } from '../../engine/model.ts';

/** A whole trip as it was recorded. `lat` and `lon` are those of its pick-up. */
export interface Trip {
  readonly id: string;
  /** When a worker is wanted at the pick-up: the ready time where the file has one, and otherwise the pick-up time. */
  readonly time: number;
  /** When the order was placed. It is present only when that was before `time`. */
  readonly orderedAt?: number;
  readonly lat: number;
  readonly lon: number;
  readonly dropoff: Position;
  readonly reward: number;
  /** From pick-up to drop-off. */
  readonly seconds: number;
  /** The firm that made the trip. It is present only when the file was read by company. */
  readonly company?: string;
}

/** The worker that a trip's drop-off becomes. */
export interface FreedWorker extends Worker {
  /** The task of the same trip, which this worker therefore cannot serve. Absent when the two cannot meet. */
  readonly ownTask?: string;
}
