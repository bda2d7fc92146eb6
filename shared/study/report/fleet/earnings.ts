import type { Worker } from '../../../engine/model.ts';
import { type Served, type Spread, spreadOf } from '../outcome.ts';

/** The fares that each of the platform's own cars carried. */
export interface Earnings extends Spread {
  /** The means of the fifth of drivers with the lowest reputations, and of that with the highest. */
  readonly leastReputed: number;
  readonly mostReputed: number;
}

export function earningsOf(cars: readonly Worker[], served: readonly Served[]): Earnings {
  const fares = new Map<string, number>();
  for (const { worker, task } of served) fares.set(worker.id, (fares.get(worker.id) ?? 0) + task.reward);
  const byReputation = cars
    .filter(({ kind }) => kind === 'inner')
    .sort((a, b) => a.reputation - b.reputation)
    .map(({ id }) => fares.get(id) ?? 0);
  const fifth = Math.ceil(byReputation.length / 5);
  const mean = (some: readonly number[]): number => some.reduce((sum, each) => sum + each, 0) / (some.length || 1);
  return {
    ...spreadOf(byReputation),
    leastReputed: mean(byReputation.slice(0, fifth)),
    mostReputed: mean(byReputation.slice(-fifth)),
  };
}
