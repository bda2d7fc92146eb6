import type { Position, Worker } from '../../model.ts';
import { cellKey, centreOf } from './cells.ts';
import { type Learning, largest, stored } from './learning.ts';

/**
 * A place's value is its district's plus a part of its own. The district's is learned quickly, from all its places,
 * so a place where few workers have stood is not taken for worthless.
 */
const PLACE_KM = 0.8;
const DISTRICT_KM = 3.2;
/** The share of each batch's surprise that each part takes in. */
const PLACE_RATE = 0.12;
const DISTRICT_RATE = 0.2;
/** Enough for a city of some 2,500 square kilometres. Past that, the places most like their districts are forgotten. */
const MOST_PLACES = 4000;
const MOST_DISTRICTS = 1000;

type ByKind = Record<Worker['kind'], Part>;

/** One square's part of the value for one kind of worker, and what this batch has shown of it. */
export class Part {
  readonly own: number;
  readonly district: Part | undefined;
  readonly value: number;
  sum = 0;
  count = 0;

  constructor(own: number, district?: Part) {
    this.own = own;
    this.district = district;
    this.value = Math.max(0, own + (district?.own ?? 0));
  }

  observe(evidence: number): void {
    this.sum += evidence;
    this.count++;
  }
}

/** What an idle worker is worth in each place: how much more the market can expect to earn for having it there. */
export class Places {
  readonly #places: Squares;
  readonly #districts: Squares;

  /** `trust` scales all that was learned. */
  constructor({ places, districts }: Pick<Learning, 'places' | 'districts'>, trust: number) {
    this.#districts = new Squares(districts, trust, DISTRICT_KM);
    this.#places = new Squares(places, trust, PLACE_KM, this.#districts);
  }

  at(position: Position): ByKind {
    return this.#places.at(position);
  }

  of(worker: Worker): Part {
    const place = this.at(worker);
    return worker.kind === 'inner' ? place.inner : place.outer;
  }

  /**
   * Where workers stood, a value shrinks by the `discount` for the time that has passed and grows by their mean
   * evidence. It settles where the two balance, which is at the discounted sum of what such a worker adds.
   */
  learn(discount: number): Pick<Learning, 'places' | 'districts'> {
    const rate = PLACE_RATE + DISTRICT_RATE;
    const shrinking = (1 - discount ** rate) / rate;
    const places = this.#places.updated(MOST_PLACES, ({ value, sum, count, district }) => {
      const surprise = sum / count - shrinking * value;
      district!.observe(surprise);
      return PLACE_RATE * surprise;
    });
    return {
      places,
      districts: this.#districts.updated(MOST_DISTRICTS, ({ sum, count }) => (DISTRICT_RATE * sum) / count),
    };
  }
}

/** The squares of one size. Each is stored as three numbers: its key, and its inner and outer parts. */
class Squares {
  readonly #rows: number[];
  /** Where each square's row starts. */
  readonly #starts = new Map<number, number>();
  readonly #seen = new Map<number, ByKind>();
  readonly #sideKm: number;
  readonly #districts: Squares | undefined;

  constructor(rows: readonly number[], trust: number, sideKm: number, districts?: Squares) {
    this.#rows = trust === 1 ? rows.slice() : rows.map((value, n) => (n % 3 === 0 ? value : stored(trust * value)));
    for (let start = 0; start < rows.length; start += 3) this.#starts.set(rows[start]! | 0, start);
    this.#sideKm = sideKm;
    this.#districts = districts;
  }

  at(position: Position): ByKind {
    const key = cellKey(position, this.#sideKm);
    return this.#seen.get(key) ?? this.#open(key);
  }

  updated(most: number, changeOf: (part: Part) => number): number[] {
    const next = (part: Part): number => (part.count === 0 ? part.own : stored(part.own + changeOf(part)));
    this.#seen.forEach(({ inner, outer }, key) => {
      const start = this.#starts.get(key) ?? this.#rows.length;
      this.#rows[start] = key;
      this.#rows[start + 1] = next(inner);
      this.#rows[start + 2] = next(outer);
    });
    return largest(this.#rows, 3, most);
  }

  #open(key: number): ByKind {
    const start = this.#starts.get(key);
    const district = this.#districts?.at(centreOf(key, this.#sideKm));
    const square = {
      inner: new Part(start === undefined ? 0 : this.#rows[start + 1]!, district?.inner),
      outer: new Part(start === undefined ? 0 : this.#rows[start + 2]!, district?.outer),
    };
    this.#seen.set(key, square);
    return square;
  }
}
