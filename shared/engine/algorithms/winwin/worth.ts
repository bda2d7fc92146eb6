// What a task or worker would have been worth in an earlier batch: its best offer from that batch's newcomers, less
// the price of the one who makes it. These loops are most of winwin's time, so they index the tuples in place of
// destructuring them, and measure on a flat map, which is close enough for a forecast.
import type { Terms } from '../../matching/best-pairs.ts';
import type { Task, Worker } from '../../model.ts';
import type { PastBatch } from './recent-batches.ts';

const KM_PER_DEGREE = 111.195;

export function worthOfTask({ lat, lon, reward }: Task, samples: readonly PastBatch[]): number[] {
  const eastScale = Math.cos((lat * Math.PI) / 180);
  return samples.map(({ workers }) => {
    let best = 0;
    for (const past of workers) {
      const beforeTravel = reward * past[3] - past[5];
      if (beforeTravel <= best) continue;
      const km = flatKm(past[0] - lat, (past[1] - lon) * eastScale);
      if (km <= past[2]) best = Math.max(best, beforeTravel - past[4] * km);
    }
    return best;
  });
}

export function worthOfWorker(
  { lat, lon, radius }: Worker,
  { gain, costPerKm }: Terms,
  samples: readonly PastBatch[],
): number[] {
  const eastScale = Math.cos((lat * Math.PI) / 180);
  return samples.map(({ tasks }) => {
    let best = 0;
    for (const past of tasks) {
      const beforeTravel = past[2] * gain;
      if (beforeTravel <= best) break;
      const km = flatKm(past[0] - lat, (past[1] - lon) * eastScale);
      if (km <= radius) best = Math.max(best, beforeTravel - costPerKm * km - past[3]);
    }
    return best;
  });
}

function flatKm(degreesNorth: number, degreesEast: number): number {
  return KM_PER_DEGREE * Math.sqrt(degreesNorth * degreesNorth + degreesEast * degreesEast);
}
