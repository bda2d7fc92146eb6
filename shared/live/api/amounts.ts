/** What the API makes of a sum of money, which depends on the market. */
import type { Market } from '../../market/config.ts';
import { hasThousandths, minorUnitOf } from '../../market/money.ts';
import { LIMITS } from './limits.ts';
import type { Issue } from './problem.ts';

/** Each limit is its least value, or so many times the market's `maxReward`. At the default of 500, those are equal. */
const SCALES = {
  payment: { least: LIMITS.maxReward, times: 200 },
  unitCost: { least: LIMITS.unitCost, times: 2 },
};

/** Sums of hundredths stay exact well beyond this. */
const MOST = 1e12;

export const SCALES_WITH_MARKET = 'The limit grows with the `maxReward` of the market.';

export function checkAmount(market: Market, field: string, amount = 0, kind: keyof typeof SCALES = 'payment'): Issue[] {
  const { least, times } = SCALES[kind];
  const limit = Math.min(MOST, Math.max(least, times * market.maxReward));
  if (Math.abs(amount) <= limit) return [];
  const message = `may be at most ${limit} ${market.currency}, a limit that follows the market's maxReward`;
  return [{ path: [field], message }];
}

export function checkPayable({ currency }: Market, field: string, amount: number): Issue[] {
  const unit = minorUnitOf(currency);
  const isWhole = Number(amount.toFixed(unit === 1 ? 0 : 2)) === Number(amount.toPrecision(15));
  const why = hasThousandths(currency) ? ', because the books count in hundredths although it has thousandths' : '';
  return isWhole ? [] : [{ path: [field], message: `must be a whole multiple of ${unit} ${currency}${why}` }];
}
