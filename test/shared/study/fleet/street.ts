import { at } from '../../engine/roads/maps.ts';

/** Places are metres east along one street. A trip of 1 km takes 300 s. */
export const trip = (id, time, from, to, rest = {}) => ({
  id,
  time,
  ...at(from, 0),
  dropoff: at(to, 0),
  reward: 10,
  seconds: 0.3 * Math.abs(to - from),
  ...rest,
});
