import { mayServe, meetsMinimum } from '../../eligibility.ts';
import { arcKm, type Point, pointOf, squaredChord } from '../../geo.ts';
import { type Distances, distancesIn } from '../../matching/distances.ts';
import type { Batch, Pair, Worker } from '../../model.ts';
import { outerPayment, type Tariff } from '../../pricing.ts';

/** The tasks of a batch that nobody has taken yet. It lists no pairs, so a crowded batch needs little memory. */
export class OpenTasks {
  readonly #batch: Batch;
  readonly #tariff: Tariff;
  readonly #distances: Distances;
  readonly #indexes: Map<Worker, number>;
  readonly #points: Point[];
  /** A task that is taken has its reward here set to -Infinity. */
  readonly #rewards: number[];

  constructor(batch: Batch, tariff: Tariff) {
    this.#tariff = tariff;
    this.#batch = batch;
    this.#distances = distancesIn(batch);
    this.#indexes = new Map(batch.workers.map((worker, w) => [worker, w]));
    this.#points = batch.tasks.map(pointOf);
    this.#rewards = batch.tasks.map(({ reward }) => reward);
  }

  /** Takes the task with the highest reward, `minReward` or more, that the worker may serve. The oldest wins a tie. */
  takeRichest(worker: Worker, minReward: number): Pair | undefined {
    const { tasks, minorUnit } = this.#batch;
    const rewards = this.#rewards;
    const from = pointOf(worker);
    const w = this.#indexes.get(worker)!;
    let best = -1;
    let bestKm = 0;
    for (let t = tasks.length - 1, toMatch = minReward; t >= 0; t--) {
      if (rewards[t]! < toMatch) continue;
      const to = this.#points[t]!;
      const km = this.#distances(t, w, arcKm(squaredChord(from.x - to.x, from.y - to.y, from.z - to.z)));
      if (km > worker.radius || !mayServe(this.#batch, tasks[t]!, worker, km)) continue;
      // The bonus is not yet known. A worker who counted on it would keep the task from others, batch after batch.
      if (
        worker.kind === 'outer' &&
        !meetsMinimum(worker, outerPayment(this.#tariff, rewards[t]!, worker.reputation, 0, minorUnit))
      )
        continue;
      best = t;
      bestKm = km;
      toMatch = rewards[t]!;
    }
    if (best < 0) return undefined;
    rewards[best] = -Infinity;
    return { task: tasks[best]!, worker, distanceKm: bestKm };
  }
}
