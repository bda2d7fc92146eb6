import type { Position, Worker } from '../../model.ts';
import { cellKey } from './cells.ts';
import { largest, stored } from './learning.ts';

const PLACE_KM = 0.8;
/** Enough for some 2,500 square kilometres that are all short of workers. */
const MOST_PLACES = 4000;
/** The share of each batch's evidence that is taken in. */
const LEARNING_RATE = 0.2;

/** What an idle worker of one kind is worth in one place, and what this batch has shown of that. */
export interface Worth {
  value: number;
  workers: number;
  evidence: number;
}

const worthOf = (value: number): Worth => ({ value, workers: 0, evidence: 0 });

/** What an idle worker is worth in each place: how much more the market can expect to earn for having it there. */
export class Places {
  readonly #places = new Map<number, Record<Worker['kind'], Worth>>();

  constructor(places: readonly number[]) {
    for (let n = 0; n < places.length; n += 3) {
      this.#places.set(places[n]!, { inner: worthOf(places[n + 1]!), outer: worthOf(places[n + 2]!) });
    }
  }

  at(position: Position): Record<Worker['kind'], Worth> {
    const key = cellKey(position, PLACE_KM);
    let place = this.#places.get(key);
    if (!place) {
      place = { inner: worthOf(0), outer: worthOf(0) };
      this.#places.set(key, place);
    }
    return place;
  }

  /**
   * Where workers stood, a value shrinks by the `discount` for the time that has passed and grows by their mean
   * evidence. It settles where the two balance, which is at the discounted sum of what such a worker adds.
   */
  learn(discount: number): number[] {
    const kept = discount ** LEARNING_RATE;
    const next = ({ value, workers, evidence }: Worth): number =>
      workers === 0 ? value : stored(kept * value + (LEARNING_RATE * evidence) / workers);
    const rows: number[][] = [];
    for (const [key, { inner, outer }] of this.#places) rows.push([key, next(inner), next(outer)]);
    return largest(rows, (row) => row[1]! + row[2]!, MOST_PLACES);
  }
}
