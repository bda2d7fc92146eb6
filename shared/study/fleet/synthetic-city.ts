import { z } from 'zod';
import { distanceKm } from '../../engine/geo.ts';
import { createRandom, normal, type Random } from '../../engine/random.ts';
import { drawPosition, rounded, workloadFields } from '../replay/synthetic.ts';
import type { Trip } from '../trips/trip.ts';
import type { City } from './city.ts';
import { STREAMS } from './streams.ts';

/** At these defaults, a thousand cars are a few too few. */
export const citySchema = z.object({
  tasks: workloadFields.tasks.unwrap().min(1).default(12_000),
  seconds: workloadFields.seconds.unwrap().default(3 * 3600),
  meanReward: workloadFields.meanReward.unwrap().default(15),
});

/** An exchange's city has this many riders for each car unless told otherwise, which leaves it as short of cars. */
export const RIDERS_PER_CAR = 12;

export type CityShape = z.output<typeof citySchema>;

/** The partner has this many riders for each of the platform's. */
const PARTNER_RIDERS = 1 / 8;
/** Most riders go to the nearest of a few places, and the rest anywhere. */
const PLACES_CONSIDERED = 3;
const GOING_ANYWHERE = 0.25;

/** Seeded trips among the districts of the synthetic workload, from time 0. */
export function syntheticCity(shape: Partial<CityShape>, seed: number): City {
  const { tasks, seconds, meanReward } = citySchema.parse(shape);
  const draw = (kind: 'inner' | 'outer', count: number): Trip[] => {
    const random = createRandom(seed, kind === 'inner' ? STREAMS.innerTrips : STREAMS.outerTrips);
    const id = (n: number): string => `${kind === 'inner' ? 't' : 'p'}${n + 1}`;
    return Array.from({ length: count }, (_, n) => drawTrip(id(n), kind, seconds, random)).sort(
      (a, b) => a.time - b.time,
    );
  };
  const [inner, outer] = [draw('inner', tasks), draw('outer', Math.floor(tasks * PARTNER_RIDERS))];
  const scale = (meanReward * tasks) / inner.reduce((sum, { reward }) => sum + reward, 0);
  const priced = (trip: Trip): Trip => ({ ...trip, reward: Math.max(0.01, rounded(trip.reward * scale, 2)) });
  return { inner: inner.map(priced), outer: outer.map(priced) };
}

function drawTrip(id: string, kind: 'inner' | 'outer', period: number, random: Random): Trip {
  const pickup = drawPosition(kind === 'inner' ? 'task' : 'outer', random);
  const choices = Array.from({ length: random() < GOING_ANYWHERE ? 1 : PLACES_CONSIDERED }, () =>
    drawPosition(kind, random),
  );
  const dropoff = choices.reduce((a, b) => (distanceKm(pickup, b) < distanceKm(pickup, a) ? b : a));
  const km = distanceKm(pickup, dropoff);
  // A city's pace for a short trip, a faster one for a long trip, and luck with the traffic.
  const seconds = Math.round((60 + 330 * km ** 0.7) * Math.exp(normal(random, 0, 0.25)));
  const reward = 4 + 1.7 * km + 0.35 * (seconds / 60);
  return { id, time: Math.floor(random() * period), ...pickup, dropoff, reward, seconds };
}
