import { createRandom } from '../../../../shared/engine/random.ts';

/** A small trip file in TLC's 2015 layout: `count` trips from 08:00 on each day, and one with a stray date. */
export function tripFile(seed, days, count = 150) {
  const random = createRandom(seed);
  const place = () => `${(-73.99 + random() * 0.03).toFixed(5)},${(40.74 + random() * 0.03).toFixed(5)}`;
  const at = (day, seconds) => new Date(Date.parse(`${day}T08:00:00Z`) + seconds * 1000).toISOString().slice(0, 19);
  const trip = (day) => {
    const start = Math.floor(random() * 900);
    return `${at(day, start)},${at(day, start + 120)},${place()},${place()},${(6 + random() * 30).toFixed(2)}`;
  };
  return [
    'pickup_datetime,dropoff_datetime,pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude,total_amount',
    trip('2009-01-01'),
    ...days.flatMap((day) => Array.from({ length: count }, () => trip(day))),
  ].join('\n');
}
