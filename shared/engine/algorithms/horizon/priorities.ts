import { cellKey } from './cells.ts';
import { type Learning, largest, stored } from './learning.ts';
import type { Trip } from './trips.ts';

const DISTRICT_KM = 3;
const MOST_GROUPS = 2000;

/** Riders bound for any one district are to be served at least this often, as a share of the market's rate. */
const DISTRICT_FLOOR = 0.92;
/** The same for riders with a like fare, or a trip of like length. Any algorithm serves fewer of the longest. */
const BAND_FLOOR = 0.6;
/** How far one rider's outcome moves a group's priority, in mean rewards. A district has fewer riders than a band. */
const DISTRICT_STEP = 0.05;
const BAND_STEP = 0.008;
/** Riders whom no worker can reach would otherwise raise their groups' priority without end. */
const HIGHEST = 6;
const RIDERS_AVERAGED = 1000;

/**
 * Left to itself, a matching on earnings turns down whoever is going far out. So each group of riders has a priority,
 * which rises while the group is served less often than its floor, and falls back to 0 when it is not.
 */
export class Priorities {
  readonly #priorities = new Map<number, number>();
  #servedShare: number;

  constructor({ priorities, servedShare }: Pick<Learning, 'priorities' | 'servedShare'>) {
    for (let n = 0; n < priorities.length; n += 2) this.#priorities.set(priorities[n]!, priorities[n + 1]!);
    this.#servedShare = servedShare;
  }

  of(groups: readonly number[]): number {
    return groups.reduce((sum, group) => sum + (this.#priorities.get(group) ?? 0), 0);
  }

  note(groups: readonly number[], wasServed: boolean): void {
    this.#servedShare += (Number(wasServed) - this.#servedShare) / RIDERS_AVERAGED;
    for (const group of groups) {
      const [floor, step] = group < 0 ? [BAND_FLOOR, BAND_STEP] : [DISTRICT_FLOOR, DISTRICT_STEP];
      const raised = (this.#priorities.get(group) ?? 0) + step * (floor * this.#servedShare - Number(wasServed));
      this.#priorities.set(group, stored(Math.max(0, Math.min(HIGHEST, raised))));
    }
  }

  toLearning(): Pick<Learning, 'priorities' | 'servedShare'> {
    return {
      priorities: largest([...this.#priorities].flat(), 2, MOST_GROUPS),
      servedShare: this.#servedShare,
    };
  }
}

/** Bands of fare are -13 to -7, bands of length -23 to -17, and districts 0 and up. */
export function groupsOf({ reward, length, dropoff }: Trip): number[] {
  const band = (ratio: number, perFactorOfE: number): number =>
    Math.round(Math.max(-3, Math.min(3, perFactorOfE * Math.log(ratio))));
  const fare = band(reward, 2.5) - 10;
  return dropoff ? [fare, band(length!, 2) - 20, cellKey(dropoff, DISTRICT_KM)] : [fare];
}
