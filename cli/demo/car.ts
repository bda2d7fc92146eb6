import type { Position } from '../../shared/engine/model.ts';
import type { Routes, Step } from './routes.ts';

/** A car on the town's streets. It turns only at junctions. */
export class Car {
  readonly #routes: Routes;
  #junction: Position;
  #way: Step[] = [];
  /** The seconds of life that it has driven since the junction. */
  #driven = 0;

  constructor(routes: Routes, junction: Position) {
    this.#routes = routes;
    this.#junction = junction;
  }

  get isStill(): boolean {
    return this.#way.length === 0;
  }

  get position(): Position {
    const [from, [step]] = [this.#junction, this.#way];
    const between = (side: keyof Position): number =>
      step ? from[side] + ((step.to[side] - from[side]) * this.#driven) / step.seconds : from[side];
    return { lat: between('lat'), lon: between('lon') };
  }

  /** With no place, it stops at the next junction. */
  headFor(place?: Position): void {
    const begun = this.#driven > 0 ? this.#way.slice(0, 1) : [];
    this.#way = [...begun, ...(place ? this.#routes.between(begun[0]?.to ?? this.#junction, place) : [])];
  }

  drive(seconds: number): void {
    this.#driven += seconds;
    while (this.#way[0] && this.#driven >= this.#way[0].seconds) {
      const step = this.#way.shift()!;
      this.#junction = step.to;
      this.#driven -= step.seconds;
    }
    if (this.isStill) this.#driven = 0;
  }
}
