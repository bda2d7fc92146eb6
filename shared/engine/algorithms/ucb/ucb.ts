import type { Memory, Outcome } from '../../decision.ts';
import type { Batch } from '../../model.ts';
import type { Settings } from '../../settings.ts';
import { totalUtility } from '../../utility.ts';
import { playGame } from '../games/game.ts';
import { thresholdsUpTo } from '../greedy/greedy.ts';
import type { Arm } from './arm.ts';

/** Algorithm 6: the game, with its reward threshold chosen by a bandit that learns from batch to batch. */
export function ucb(batch: Batch, settings: Settings, memory: Memory): Outcome {
  // Arm n always stands for e^n, so a new maximum reward adds or removes arms at the end and the rest keep their record.
  const arms = thresholdsUpTo(batch.maxReward).map(
    (threshold, n) => memory.arms?.[n] ?? { threshold, pulls: 0, meanUtility: 0 },
  );
  const indexes = ucbIndexes(arms);
  const chosen = indexes.indexOf(Math.max(...indexes));
  const outcome = playGame(batch, settings, arms[chosen]!.threshold);
  const utility = totalUtility(outcome.assignments, settings.omega);
  return { ...outcome, memory: { arms: arms.with(chosen, afterPull(arms[chosen]!, utility)) } };
}

/** Equation 12, on means scaled so that the worst is 0 and the best 1. An arm never pulled goes first (lines 3, 4). */
export function ucbIndexes(arms: readonly Arm[]): number[] {
  const means = arms.map(({ meanUtility }) => meanUtility);
  const worst = Math.min(...means);
  const spread = Math.max(...means) - worst;
  const totalPulls = arms.reduce((sum, { pulls }) => sum + pulls, 0);
  return arms.map(({ pulls, meanUtility }) => {
    if (pulls === 0) return Infinity;
    return (spread > 0 ? (meanUtility - worst) / spread : 0) + Math.sqrt((2 * Math.log(totalPulls)) / pulls);
  });
}

/** Equation 11, dividing by the arm's own pulls so that the result is its mean. */
function afterPull({ threshold, pulls, meanUtility }: Arm, utility: number): Arm {
  return { threshold, pulls: pulls + 1, meanUtility: meanUtility + (utility - meanUtility) / (pulls + 1) };
}
