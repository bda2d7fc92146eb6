/**
 * Each use of randomness in a fleet replay has a stream of its own, so that changing one thing leaves the others as
 * they were. The numbers below 3 belong to the synthetic workload.
 */
export const STREAMS = {
  firstFleet: 3,
  secondFleet: 4,
  innerTrips: 5,
  outerTrips: 6,
  furtherFleets: 7,
  dealing: 8,
  prebooking: 9,
  waitLimit: 10,
  declining: 11,
  roaming: 12,
  timeLeft: 13,
};
