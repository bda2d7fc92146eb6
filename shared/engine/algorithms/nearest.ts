import type { Outcome } from '../decision.ts';
import { isWorthTheTrip } from '../eligibility.ts';
import { nearPairs } from '../matching/near-pairs.ts';
import { pairsOf, type Sides } from '../matching/pairs.ts';
import type { Batch, Pair, Task, Worker } from '../model.ts';
import { bonusShare, outerPayment, priceAndMend, type Tariff } from '../pricing.ts';
import type { Settings } from '../settings.ts';

/** Batched dispatch as the industry does it: the most pairs, and of those the least total distance. */
export function nearest(batch: Batch, settings: Settings): Outcome {
  const withoutBonus = (rest: Batch): Pair[] => payingPairs(rest, { ...settings, beta: 0 });
  return {
    assignments: priceAndMend(payingPairs(batch, settings), [], batch, settings, withoutBonus),
  };
}

/** The nearest pairs among those worth the trip, if each bonus comes to `beta` of its reward. */
export function payingPairs(sides: Sides, tariff: Tariff): Pair[] {
  const beta = bonusShare(tariff);
  return nearestPairs(sides, (task, worker, km) =>
    isWorthTheTrip(
      task,
      worker,
      outerPayment(tariff, task.reward, worker.reputation, beta * task.reward, sides.minorUnit),
      km,
    ),
  );
}

export function nearestPairs(sides: Sides, isWilling: (task: Task, worker: Worker, km: number) => boolean): Pair[] {
  const { tasks, workers } = sides;
  // One more pair must outweigh any distance that all the pairs together could save.
  const widestKm = workers.reduce((most, { radius }) => Math.max(most, radius), 0);
  const perPair = 1 + widestKm * Math.min(tasks.length, workers.length);
  const best = nearPairs(sides, {
    of: (t, w, km) => (isWilling(tasks[t]!, workers[w]!, km) ? perPair - km : -Infinity),
    heaviest: perPair,
    reachKm: (_, weight) => perPair - weight,
  });
  return pairsOf(sides, best);
}
