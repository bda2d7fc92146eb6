import type { Outcome } from '../decision.ts';
import { exactPairs, termsFor } from '../matching/exact-pairs.ts';
import type { Batch } from '../model.ts';
import { pricePairs } from '../pricing.ts';
import type { Settings } from '../settings.ts';

/** Algorithm 2: the batch's greatest inner utility, which is overall utility at omega = 1. It pays no bonus. */
export function km(batch: Batch, settings: Settings): Outcome {
  const innerOnly = { ...settings, beta: 0, omega: 1 };
  const pairs = exactPairs(batch, termsFor(batch, innerOnly));
  return { assignments: pricePairs(pairs, batch, innerOnly) };
}
