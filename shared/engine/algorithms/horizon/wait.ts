/** What the way to the pick-up takes off a pair's weight, in mean rewards for each kilometre in a straight line. */
const WAIT_PER_KM = 0.7;
/** Where the mean pick-up is longer than this, a kilometre counts for more, by this power of the ratio. */
const SHORT_PICKUP_KM = 0.42;
const WAIT_POWER = 0.7;
/** It also counts for more while riders go unserved, since a worker sent from afar could have taken a nearer one. */
const SHORTFALL = { fromShare: 0.95, perShare: 6, most: 1.5 };
/** It counts this share more again as far as the market is run for its riders, and not for the paper's utility. */
const FOR_RIDERS = 0.7;
/** Those two parts are to choose among riders and not to turn them down, so they are given back for this many mean pick-ups. */
const FREE_PICKUPS = 2;

/** A pair is charged `perKm` times its distance, less `credit`. */
export function waitCharge(
  meanPickupKm: number,
  servedShare: number,
  favourReputation: number,
): { perKm: number; credit: number } {
  const usual = WAIT_PER_KM * Math.max(1, meanPickupKm / SHORT_PICKUP_KM) ** WAIT_POWER;
  const shortfall = Math.min(SHORTFALL.most, SHORTFALL.perShare * (SHORTFALL.fromShare - servedShare));
  const stress = 1 + FOR_RIDERS * (1 - favourReputation);
  const perKm = stress * Math.max(usual, WAIT_PER_KM * (1 + shortfall));
  return { perKm, credit: FREE_PICKUPS * meanPickupKm * (perKm - usual) };
}
