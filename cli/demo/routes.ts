import FlatQueue from 'flatqueue';
import { distanceKm } from '../../shared/engine/geo.ts';
import type { Position } from '../../shared/engine/model.ts';
import type { Street } from './town.ts';

/** In kilometres an hour, as in life. */
export const speedOn = ({ isMain }: Pick<Street, 'isMain'>): number => (isMain ? 40 : 28);

/** A junction on a car's way, and the seconds of life that the car needs to it from the one before. */
export interface Step {
  readonly to: Position;
  readonly seconds: number;
}

/** Finds the way that a driver takes through a town. The engine's router gives a way's length, and not its turns. */
export class Routes {
  readonly junctions: readonly Position[];
  readonly #steps = new Map<Position, Step[]>();

  constructor(streets: readonly Street[]) {
    for (const street of streets) {
      const [a, b] = street.ends;
      const seconds = (3600 * distanceKm(a, b)) / speedOn(street);
      this.#steps.set(a, [...(this.#steps.get(a) ?? []), { to: b, seconds }]);
      this.#steps.set(b, [...(this.#steps.get(b) ?? []), { to: a, seconds }]);
    }
    this.junctions = [...this.#steps.keys()];
  }

  junctionNear(place: Position): Position {
    return nearestTo(place, this.junctions)!;
  }

  /** The quickest way between the junctions nearest to two places, by Dijkstra's search from its end. */
  between(from: Position, to: Position): Step[] {
    const [start, end] = [this.junctionNear(from), this.junctionNear(to)];
    const onward = new Map<Position, Step>();
    const queue = new FlatQueue<[Position, Step]>();
    queue.push([end, { to: end, seconds: 0 }], 0);
    while (!onward.has(start)) {
      const [left, [here, step]] = [queue.peekValue()!, queue.pop()!];
      if (onward.has(here)) continue;
      onward.set(here, step);
      for (const { to, seconds } of this.#steps.get(here)!) queue.push([to, { to: here, seconds }], left + seconds);
    }
    const way: Step[] = [];
    for (let here = start; here !== end; here = way.at(-1)!.to) way.push(onward.get(here)!);
    return way;
  }
}

export function nearestTo<Place extends Position>(place: Position, others: readonly Place[]): Place | undefined {
  const distances = others.map((other) => distanceKm(place, other));
  return others[distances.indexOf(Math.min(...distances))];
}
