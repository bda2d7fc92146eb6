import { z } from 'zod';
import type { Area, Arrival, Position } from '../../engine/model.ts';
import { createRandom, normal, type Random } from '../../engine/random.ts';

/** The paper's Table IV, with its defaults. It does not say how long a workload lasts. */
export const workloadFields = {
  tasks: z.int().min(0).max(5_000_000).default(2500).describe('how many tasks to generate'),
  workers: z
    .int()
    .min(0)
    .max(5_000_000)
    .default(500)
    .describe("how many workers to generate, of whom half are the borrowing firm's and half the lender's"),
  meanReward: z.number().positive().max(1e6).default(10).describe('the mean reward, or fare, of a generated task'),
  seconds: z.number().positive().max(1e8).default(900).describe('over how many seconds the generated tasks arrive'),
  radius: z.number().positive().default(2).describe("a worker's radius in kilometres"),
  unitCost: z.number().min(0).default(3).describe("an outer worker's cost per kilometre"),
  taskDuration: z.number().min(0).default(80).describe('seconds for which a task waits'),
  workerDuration: z.number().min(0).default(80).describe('seconds for which a worker waits'),
};

export const workloadSchema = z.object(workloadFields);

export type Workload = z.output<typeof workloadSchema>;

/** Table IV's batch settings, which differ from those the paper uses on real data. */
export const syntheticBatching = { batchSeconds: 40, batchSize: 100 };

/** Every synthetic arrival lies inside this part of New York. */
export const syntheticArea: Area = { south: 40.6, west: -74.05, north: 40.88, east: -73.75 };

const REWARD_DEVIATION = 3.75;
const LEAST_REWARD = 0.5;
const KM_PER_DEGREE = { lat: 111.2, lon: 84.3 };

/** As with yellow and green cabs, tasks and inner workers crowd Manhattan and outer workers the districts around it. */
const districts = [
  { name: 'Midtown', lat: 40.757, lon: -73.982, spreadKm: 1.1, task: 0.4, inner: 0.34, outer: 0.07 },
  { name: 'Downtown', lat: 40.725, lon: -73.997, spreadKm: 1.1, task: 0.24, inner: 0.22, outer: 0.06 },
  { name: 'Upper East Side', lat: 40.777, lon: -73.961, spreadKm: 1, task: 0.22, inner: 0.22, outer: 0.12 },
  { name: 'Harlem', lat: 40.811, lon: -73.947, spreadKm: 1.5, task: 0.04, inner: 0.07, outer: 0.25 },
  { name: 'Brooklyn', lat: 40.689, lon: -73.968, spreadKm: 2, task: 0.04, inner: 0.07, outer: 0.29 },
  { name: 'Queens', lat: 40.758, lon: -73.897, spreadKm: 2, task: 0.04, inner: 0.06, outer: 0.2 },
  { name: 'JFK Airport', lat: 40.645, lon: -73.785, spreadKm: 0.4, task: 0.02, inner: 0.02, outer: 0.01 },
];

/**
 * A seeded workload, sorted by time, that begins at `start` (epoch seconds). Each kind of arrival has its own random
 * stream, so changing one parameter leaves everything else where it was.
 */
export function syntheticArrivals(options: Partial<Workload> & { seed?: number; start?: number } = {}): Arrival[] {
  const { seed = 1, start = 0 } = options;
  const workload = workloadSchema.parse(options);
  const outerCount = Math.floor(workload.workers / 2);
  const counts = { task: workload.tasks, inner: workload.workers - outerCount, outer: outerCount };

  return (['task', 'inner', 'outer'] as const)
    .flatMap((kind, stream) => {
      const random = createRandom(seed, stream);
      return Array.from({ length: counts[kind] }, (_, n) => drawArrival(kind, n + 1, workload, start, random));
    })
    .sort((a, b) => a.time - b.time);
}

function drawArrival(kind: Arrival['kind'], n: number, workload: Workload, start: number, random: Random): Arrival {
  const id = `${kind}-${n}`;
  const time = start + Math.floor(random() * workload.seconds);
  const { lat, lon } = drawPosition(kind, random);
  if (kind === 'task') {
    const reward = rounded(Math.max(LEAST_REWARD, normal(random, workload.meanReward, REWARD_DEVIATION)), 2);
    return { kind, id, time, deadline: time + workload.taskDuration, lat, lon, reward };
  }
  const { radius, workerDuration } = workload;
  const reputation = rounded(0.5 + random() / 2, 2);
  const unitCost = kind === 'outer' ? workload.unitCost : 0;
  return { kind, id, time, deadline: time + workerDuration, lat, lon, radius, reputation, unitCost };
}

export function drawPosition(kind: Arrival['kind'], random: Random): Position {
  let left = random();
  const centre =
    districts.find((district) => {
      left -= district[kind];
      return left < 0;
    }) ?? districts[0]!;
  const { south, west, north, east } = syntheticArea;
  for (;;) {
    const lat = rounded(normal(random, centre.lat, centre.spreadKm / KM_PER_DEGREE.lat), 6);
    const lon = rounded(normal(random, centre.lon, centre.spreadKm / KM_PER_DEGREE.lon), 6);
    if (lat >= south && lat <= north && lon >= west && lon <= east) return { lat, lon };
  }
}

export function rounded(value: number, decimals: number): number {
  return Math.round(value * 10 ** decimals) / 10 ** decimals;
}
