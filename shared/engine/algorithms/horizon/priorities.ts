import { cellKey } from './cells.ts';
import { type Learning, largest, stored } from './learning.ts';
import type { Trip } from './trips.ts';

const DISTRICT_KM = 3;
const MOST_GROUPS = 2000;

/**
 * A group's riders are to be served at least `floor` times as often as the market's. One rider's outcome moves its
 * priority by up to `step` mean rewards, so groups of few riders take long steps.
 */
interface Rule {
  readonly floor: number;
  readonly step: number;
}

/** Those bound for one district. */
const DISTRICT: Rule = { floor: 0.85, step: 0.05 };
/** Those bound about as far from the centre. An outlying district has too few riders to catch up by itself. */
const RING: Rule = { floor: 0.85, step: 0.04 };
/**
 * The two outermost rings' rule, as far as the market is run for its riders and not for the paper's utility. It aims
 * higher, because a rider who is given a distant worker and then cancels counts here as served. Given to every ring, it
 * would raise them all alike, and help none.
 */
const OUTER_RING: Rule = { floor: 0.97, step: 0.08 };
/** Those with a like fare, or a trip of like length. Any algorithm serves fewer of the longest. */
const BAND: Rule = { floor: 0.63, step: 0.012 };
/** Riders whom no worker can reach would otherwise raise their groups' priority without end. */
const HIGHEST = 6;
const RIDERS_AVERAGED = 1000;

/**
 * Left to itself, a matching on earnings turns down whoever is going far out. So each group of riders has a priority,
 * which rises while the group is served less often than its floor, and falls back to 0 when it is not.
 */
export class Priorities {
  readonly #priorities = new Map<number, number>();
  readonly #outerRing: Rule;
  #servedShare: number;

  constructor({ priorities, servedShare }: Pick<Learning, 'priorities' | 'servedShare'>, favourReputation: number) {
    const mixed = (part: keyof Rule): number =>
      favourReputation * RING[part] + (1 - favourReputation) * OUTER_RING[part];
    this.#outerRing = { floor: mixed('floor'), step: mixed('step') };
    for (let n = 0; n < priorities.length; n += 2) this.#priorities.set(priorities[n]!, priorities[n + 1]!);
    this.#servedShare = servedShare;
  }

  of(groups: readonly number[]): number {
    return groups.reduce((sum, group) => sum + (this.#priorities.get(group) ?? 0), 0);
  }

  note(groups: readonly number[], wasServed: boolean): void {
    this.#servedShare += (Number(wasServed) - this.#servedShare) / RIDERS_AVERAGED;
    for (const group of groups) {
      const { floor, step } = ruleOf(group, this.#outerRing);
      const raised = (this.#priorities.get(group) ?? 0) + step * (floor * this.#servedShare - Number(wasServed));
      this.#priorities.set(group, stored(Math.max(0, Math.min(HIGHEST, raised))));
    }
  }

  toLearning(): Pick<Learning, 'priorities' | 'servedShare'> {
    const rows: number[] = [];
    for (const [group, priority] of this.#priorities) rows.push(group, priority);
    return {
      priorities: largest(rows, 2, MOST_GROUPS),
      servedShare: this.#servedShare,
    };
  }
}

/** A district's key is 0 or more. The others' lie within 3 of these. */
const KEYS = { fare: -10, length: -20, ring: -30 };

export function groupsOf({ reward, dropoff, length, remoteness }: Trip): number[] {
  const band = (ratio: number, perFactorOfE: number): number =>
    Math.round(Math.max(-3, Math.min(3, perFactorOfE * Math.log(ratio))));
  const fare = KEYS.fare + band(reward, 2.5);
  if (!dropoff) return [fare];
  return [fare, KEYS.length + band(length!, 2), KEYS.ring + band(remoteness!, 4), cellKey(dropoff, DISTRICT_KM)];
}

function ruleOf(group: number, outerRing: Rule): Rule {
  if (group >= 0) return DISTRICT;
  if (group > KEYS.ring + 3) return BAND;
  return group >= KEYS.ring + 2 ? outerRing : RING;
}
