/** How fast a partner may go. Each measure is counted by itself, over the same windows. */
import { countInWindow } from '../store/counters.ts';
import { DEFAULT_ITEM_LIMIT, type Partner } from '../store/partner.ts';
import { LIMITS } from './limits.ts';
import { Problem } from './problem.ts';
import type { Call } from './route.ts';

type Caller = Pick<Call, 'services' | 'partner'>;

/** `steps` is how many times a partner at its limit writes its count in a window. */
const measures = {
  requests: { limitOf: ({ rateLimit }: Partner) => rateLimit, steps: 100, words: 'requests' },
  items: {
    limitOf: ({ itemLimit = DEFAULT_ITEM_LIMIT }: Partner) => itemLimit,
    steps: 20,
    words: 'tasks and position updates',
  },
  reads: { limitOf: () => LIMITS.readsPerSecond, steps: 20, words: 'batches and lines read for feeds and statements' },
};

type Measure = keyof typeof measures;

/** Counts `amount`, and returns the refusal if that passes the limit. */
export async function countUse(
  { services, partner }: Caller,
  measure: Measure,
  amount: number,
): Promise<Problem | undefined> {
  const { limitOf, steps, words } = measures[measure];
  const window = LIMITS.rateWindowSeconds;
  const now = services.clock.now();
  const windowEnd = (Math.floor(now / window) + 1) * window;
  const allowance = limitOf(partner) * window;
  const counter = measure === 'requests' ? partner.id : `${partner.id}#${measure}`;
  if ((await countInWindow(services, counter, windowEnd, Math.ceil(allowance / steps), amount)) <= allowance) return;
  const detail = `Your limit is ${limitOf(partner)} ${words} a second, counted over ${window} s.`;
  return new Problem('rate-limited', detail, { headers: { 'retry-after': String(Math.ceil(windowEnd - now)) } });
}

/**
 * `counted` is the part of `amount` that has been counted already. What a read costs is known only afterwards, so it is
 * checked with an amount of 0, and then counted.
 */
export async function checkRate(caller: Caller, measure: Measure, amount: number, counted = 0): Promise<void> {
  const { limitOf, words } = measures[measure];
  const allowance = limitOf(caller.partner) * LIMITS.rateWindowSeconds;
  if (amount > allowance) {
    throw new Problem('too-large', `This counts as ${amount} ${words}, and your limit allows ${allowance} at once.`);
  }
  const refusal = await countUse(caller, measure, amount - counted);
  if (refusal) throw refusal;
}
