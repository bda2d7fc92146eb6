import { distanceKm } from '../../geo.ts';
import type { Position, Task } from '../../model.ts';
import type { Typical } from './learning.ts';

/** The means run over about this many tasks. */
const TASKS_AVERAGED = 5000;
/** One wild fare or drop-off moves a mean no more than a task this many times the mean would. */
const WILDEST = 10;

/** A city's usual trip, until some have been seen. */
const USUAL_KM = 3;

/** Two guesses at a trip's span, which are averaged: that of a trip of 2 km, and that of a typical fare by its length. */
const SPAN_OF_2_KM = 1.5;
const SPAN_PER_KM = 0.8;

/** A task as `horizon` judges it. */
export interface Trip {
  /** In mean rewards. */
  readonly reward: number;
  readonly dropoff?: Position;
  /** With a drop-off: its straight line, and how far from the centre it ends, each over the typical one. */
  readonly length?: number;
  readonly remoteness?: number;
  /** How long it keeps its worker, as the distance that a worker covers in that time on the way to a pick-up. */
  readonly spanKm: number;
}

export function tripOf(task: Task, typical: Typical, isBlind: boolean): Trip {
  const reward = task.reward / typical.reward;
  const dropoff = isBlind ? undefined : task.dropoff;
  // Long trips take to fast roads, and a fare that is high for its distance tells of a slow trip.
  const byFare = reward ** 0.9;
  if (!dropoff) return { reward, spanKm: SPAN_PER_KM * USUAL_KM * byFare };
  const km = distanceKm(task, dropoff);
  const byDistance = 0.3 + SPAN_OF_2_KM * (km / 2) ** 0.7;
  return {
    reward,
    dropoff,
    length: km / typical.km,
    remoteness: distanceKm(typical.centre, dropoff) / typical.outKm,
    spanKm: (byDistance + SPAN_PER_KM * typical.km * byFare) / 2,
  };
}

export function firstTypical(tasks: readonly Task[]): Typical {
  const rewards = new Float64Array(tasks.map(({ reward }) => reward)).sort();
  const { lat, lon } = tasks[0]!;
  return { count: 1, reward: rewards[tasks.length >> 1]!, km: USUAL_KM, centre: { lat, lon }, outKm: USUAL_KM };
}

export function typicalAfter(typical: Typical, newTasks: readonly Task[], isBlind: boolean): Typical {
  let { count, reward, km, centre, outKm } = typical;
  const meanWith = (mean: number, value: number): number => mean + (Math.min(value, WILDEST * mean) - mean) / count;
  for (const task of newTasks) {
    count = Math.min(count + 1, TASKS_AVERAGED);
    reward = meanWith(reward, task.reward);
    // The short way round, for a market across the 180th meridian.
    const east = ((task.lon - centre.lon + 540) % 360) - 180;
    centre = { lat: centre.lat + (task.lat - centre.lat) / count, lon: centre.lon + east / count };
    if (!task.dropoff || isBlind) continue;
    km = meanWith(km, distanceKm(task, task.dropoff));
    outKm = meanWith(outKm, distanceKm(centre, task.dropoff));
  }
  return { count, reward, km, centre, outKm };
}
