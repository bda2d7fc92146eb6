/**
 * Definition 2 says that reputation follows from completed tasks and their ratings, and gives no formula. Ours is a
 * weighted mean of scores from 0 to 1. The partner's own figure is only the first of them, because it raises that
 * partner's pay; a completion weighs little for the same reason, since the partner can report one.
 */
export interface Standing {
  /** The figure in the worker's first position update. */
  readonly start?: number;
  /** The total weight of what we have seen since, and the weighted sum of its scores. */
  readonly weight: number;
  readonly score: number;
}

export const DEFAULT_REPUTATION = 0.75;
export const NO_STANDING: Standing = { weight: 0, score: 0 };

const START_WEIGHT = 5;

export function reputationOf({ start = DEFAULT_REPUTATION, weight, score }: Standing): number {
  return weight === 0 ? start : (START_WEIGHT * start + score) / (START_WEIGHT + weight);
}

export const afterCompletion = (standing: Standing): Standing => observe(standing, 1, 0.25);
export const afterRating = (standing: Standing, stars: number): Standing => observe(standing, (stars - 1) / 4, 1);
/** The worker accepted a task and then gave it back. */
export const afterAbandoning = (standing: Standing): Standing => observe(standing, 0, 1);

function observe(standing: Standing, score: number, weight: number): Standing {
  return { ...standing, weight: standing.weight + weight, score: standing.score + score * weight };
}
