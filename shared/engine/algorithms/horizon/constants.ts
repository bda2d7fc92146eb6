// Money is in mean rewards. Time is in kilometres: the straight line that a worker would cover in it. So the same
// constants suit cars and bicycles, rush hour and night, and a wrong `speed` matters little. docs/results.md says on which
// replays they were chosen.

/** What serving anyone at all is worth. */
export const SERVICE = 2.5;
/** A rider who was promised a time is worth this much more, and more again once that time has passed. */
export const PROMISED = 10;
export const OVERDUE = 4;
/** A pair whose only fault is a long wait keeps about this weight, so that it is made when there is no other. */
export const LAST_RESORT = 1e-3;

/** The weight of the pair's own utility, and the share of a reward that this utility usually is. */
export const UTILITY = 2.45;
export const USUAL_GAIN = 0.5;
/** When workers are short, this share of a partner's base payment counts again, so that lending goes on paying. */
export const PARTNER_SHARE = 0.3;
/** Workers are short, in full, once those who come free are worth this much. Below the least, only ties are broken. */
export const SHORT_WORTH = 0.5;
export const LEAST_SHORTNESS = 0.02;

/** How a worker's worth grows with its reputation, which scales all that it will earn. */
export const WORTH_PER_REPUTATION = 1.1;
export const USUAL_REPUTATION = 0.75;
/** A worker who has waited long is proof that its place is worth less than was thought. */
export const DOUBT_PER_IDLE_KM = 0.2;
/** So that drivers take turns, a worker gains up to this weight by waiting, and half of it in this long. */
export const TURN = 0.02;
export const HALF_TURN_KM = 2;
/** A promised task leans by up to this weight to a worker whose shift ends within about this long, to keep the others. */
export const LEAVING_KM = 8;
export const LEAVING = 1;

/** In an exchange, borrowing takes this off a pair's weight, which keeps many rides with their own firm. */
export const BORROWING = 0.2;
/** The riders of a firm with a full claim are worth this much more, and their wait counts this many times more. */
export const CLAIM = 2.5;
export const CLAIM_ON_WAIT = 2;

/** How fast the future fades. */
export const DISCOUNT_PER_KM = 0.32;

export function discountOver(km: number): number {
  return Math.exp(-DISCOUNT_PER_KM * km);
}
