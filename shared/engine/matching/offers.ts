import { mayServe, paysForTrip } from '../eligibility.ts';
import { arcKm, squaredChord } from '../geo.ts';
import type { Worker } from '../model.ts';
import { payable } from '../pricing.ts';
import { type Distances, distancesIn } from './distances.ts';
import { chordLimit } from './flat-map.ts';
import { type Reach, reachOf } from './reach.ts';
import { requireFinite, requireFiniteSides, type Sides } from './sides.ts';

/** With this worker, a task weighs `reward * gain - costPerKm * distance`. None of the three is negative. */
export interface Terms {
  readonly gain: number;
  readonly costPerKm: number;
  /** An outer worker takes a task only if this share of its reward, once rounded, is worth the trip. */
  readonly payShare: number;
}

/** A batch's allowed pairs, found and weighed on demand, one worker at a time. Tasks go by their slot in `reach`. */
export class Offers {
  readonly reach: Reach;
  /** No pair weighs more. */
  readonly heaviest: number;
  /** What the last call of `find` found. */
  readonly slot: Int32Array;
  readonly weight: Float64Array;

  readonly #sides: Sides;
  readonly #distances: Distances;
  readonly #terms: readonly Terms[];
  readonly #reward: Float64Array;

  constructor(sides: Sides, termsOf: (worker: Worker) => Terms) {
    const { tasks, workers } = sides;
    requireFiniteSides(sides);
    this.reach = reachOf(tasks, workers);
    this.slot = new Int32Array(tasks.length);
    this.weight = new Float64Array(tasks.length);
    this.#sides = sides;
    this.#distances = distancesIn(sides);
    this.#terms = workers.map((worker) => checked(termsOf(worker), worker));
    this.#reward = new Float64Array(tasks.length);
    let topReward = 0;
    for (let slot = 0; slot < tasks.length; slot++) {
      this.#reward[slot] = tasks[this.reach.taskInSlot[slot]!]!.reward;
      topReward = Math.max(topReward, this.#reward[slot]!);
    }
    this.heaviest = topReward * this.#terms.reduce((top, { gain }) => Math.max(top, gain), 0);
    if (this.heaviest === Infinity) throw new RangeError('A reward times a gain is too large to be a number.');
  }

  /**
   * Finds the worker's allowed pairs whose weight times `1 + margin`, less the task's price, is above `floor`, and
   * returns how many. With a `stride` it tries only one slot in so many, starting from the one at `offset`.
   */
  find(worker: number, prices: Float64Array, floor: number, margin = 0, stride = 1, offset = 0): number {
    const sides = this.#sides;
    const who = sides.workers[worker]!;
    const { radius, kind } = who;
    const { gain, costPerKm, payShare } = this.#terms[worker]!;
    const { taskInSlot } = this.reach;
    const isOuter = kind === 'outer';
    const { slot: slots, weight: weights } = this;
    const rewards = this.#reward;
    const { x, y, z } = this.reach.slots;
    const from = this.reach.workers;
    const fromX = from.x[worker]!;
    const fromY = from.y[worker]!;
    const fromZ = from.z[worker]!;
    const limit = chordLimit(radius);
    const hopeful = this.#sift(worker, prices, floor, margin, stride, offset);
    let count = 0;
    for (let n = 0; n < hopeful; n++) {
      const slot = slots[n]!;
      const chord = squaredChord(fromX - x[slot]!, fromY - y[slot]!, fromZ - z[slot]!);
      if (chord > limit) continue;
      const distance = this.#distances(taskInSlot[slot]!, worker, arcKm(chord));
      const weight = rewards[slot]! * gain - costPerKm * distance;
      if (distance > radius || weight <= 0 || weight * (1 + margin) - prices[slot]! <= floor) continue;
      if (isOuter && !paysForTrip(who, payable(rewards[slot]! * payShare, sides.minorUnit), distance)) continue;
      if (!mayServe(sides, sides.tasks[taskInSlot[slot]!]!, who, distance)) continue;
      slots[count] = slot;
      weights[count++] = weight;
    }
    return count;
  }

  /** Distance only lowers a weight, so most pairs are ruled out without it. This is the matcher's hottest loop. */
  #sift(worker: number, prices: Float64Array, floor: number, margin: number, stride: number, offset: number): number {
    const { firstRun, runs, nearestKm } = this.reach;
    const terms = this.#terms[worker]!;
    const gain = terms.gain * (1 + margin);
    const rewards = this.#reward;
    const slots = this.slot;
    let count = 0;
    let skip = offset;
    for (let run = firstRun[worker]!, lastRun = firstRun[worker + 1]!; run < lastRun; run += 2) {
      const end = runs[run + 1]!;
      const runFloor = floor + terms.costPerKm * nearestKm[run >> 1]!;
      let slot = runs[run]! + skip;
      for (; slot < end; slot += stride) if (rewards[slot]! * gain - prices[slot]! > runFloor) slots[count++] = slot;
      skip = slot - end;
    }
    return count;
  }

  distanceKm(worker: number, slot: number): number {
    const { workers: from, slots: to, taskInSlot } = this.reach;
    const chord = squaredChord(
      from.x[worker]! - to.x[slot]!,
      from.y[worker]! - to.y[slot]!,
      from.z[worker]! - to.z[slot]!,
    );
    return this.#distances(taskInSlot[slot]!, worker, arcKm(chord));
  }

  weightOf(worker: number, slot: number): number {
    const { gain, costPerKm } = this.#terms[worker]!;
    return this.#reward[slot]! * gain - costPerKm * this.distanceKm(worker, slot);
  }
}

function checked({ gain, costPerKm, payShare }: Terms, worker: Worker): Terms {
  requireFinite(gain, 'gain', worker, 0);
  requireFinite(costPerKm, 'cost per kilometre', worker, 0);
  requireFinite(payShare, 'pay share', worker, 0);
  return { gain, costPerKm, payShare };
}
