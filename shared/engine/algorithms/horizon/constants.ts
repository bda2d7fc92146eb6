// Money is in mean rewards. Time is in kilometres: the distance that a worker would cover in it. So the same constants
// suit cars and bicycles, rush hour and night, and a wrong `speed` matters little. docs/results.md says on which
// replays they were chosen.

/** Those kilometres are in a straight line, and a way by road is usually this many times as long. */
export const DETOUR = 1.4;

/** What serving anyone at all is worth. */
export const SERVICE = 2.5;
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
/** How fast the future fades. */
export const DISCOUNT_PER_KM = 0.32;

export function discountOver(km: number): number {
  return Math.exp(-DISCOUNT_PER_KM * km);
}
