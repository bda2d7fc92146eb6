import type { Outcome } from '../decision.ts';
import { isWorthTheTrip } from '../eligibility.ts';
import { nearPairs } from '../matching/near-pairs.ts';
import { pairsOf, type Sides } from '../matching/pairs.ts';
import type { Batch, Pair, Task, Worker } from '../model.ts';
import { outerPayment, priceAndMend } from '../pricing.ts';
import type { Settings } from '../settings.ts';

/** Batched dispatch as the industry does it: the most pairs, and of those the least total distance. */
export function nearest(batch: Batch, settings: Settings): Outcome {
  const match = (sides: Sides, beta: number): Pair[] =>
    nearestPairs(sides, ({ reward }, worker, km) => {
      const payment = outerPayment(settings.alpha, reward, worker.reputation, beta * reward, batch.minorUnit);
      return isWorthTheTrip(worker, payment, km);
    });
  return { assignments: priceAndMend(match(batch, settings.beta), [], batch, settings, (rest) => match(rest, 0)) };
}

export function nearestPairs(sides: Sides, isWilling: (task: Task, worker: Worker, km: number) => boolean): Pair[] {
  const { tasks, workers } = sides;
  // One more pair must outweigh any distance that all the pairs together could save.
  const widestKm = workers.reduce((most, { radius }) => Math.max(most, radius), 0);
  const perPair = 1 + widestKm * Math.min(tasks.length, workers.length);
  const best = nearPairs(sides, {
    of: (t, w, km) => (isWilling(tasks[t]!, workers[w]!, km) ? perPair - km : 0),
    heaviest: perPair,
    reachKm: (_, weight) => perPair - weight,
  });
  return pairsOf(sides, best);
}
