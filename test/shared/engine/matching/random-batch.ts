import type { Task, Worker } from '../../../../shared/engine/model.ts';
import { createRandom, type Random } from '../../../../shared/engine/random.ts';

export interface Shape {
  readonly seed?: number;
  readonly centre?: { lat: number; lon: number };
  readonly spreadDegrees?: number;
  /** The share of pairs that are barred. */
  readonly barredShare?: number;
  readonly task?: (random: Random) => Partial<Task>;
  readonly worker?: (random: Random) => Partial<Worker>;
}

/** A crowd around a centre, with rewards in dimes and reputations in hundredths so that many pairs tie. */
export function randomBatch(taskCount: number, workerCount: number, shape: Shape = {}) {
  const { seed = 1, centre = { lat: 40.75, lon: -73.98 }, spreadDegrees = 0.05, barredShare = 0 } = shape;
  const random = createRandom(seed);
  const presence = (id: string) => ({
    id,
    time: 0,
    deadline: 60,
    lat: Math.max(-90, Math.min(90, centre.lat + (random() - random()) * spreadDegrees)),
    lon: ((centre.lon + (random() - random()) * spreadDegrees + 540) % 360) - 180,
  });
  const tasks = Array.from({ length: taskCount }, (_, n): Task => {
    const reward = Math.round(30 + 500 * random() ** 3) / 10;
    return { ...presence(`t${n}`), kind: 'task', reward, ...shape.task?.(random) };
  });
  const workers = Array.from({ length: workerCount }, (_, n): Worker => {
    const kind = random() < 0.5 ? 'inner' : 'outer';
    const reputation = Math.round(50 + 50 * random()) / 100;
    return { ...presence(`w${n}`), kind, radius: 1 + 2 * random(), reputation, unitCost: 2, ...shape.worker?.(random) };
  });
  if (barredShare === 0) return { tasks, workers };
  const someWorkers = () => new Set(workers.filter(() => random() < barredShare).map(({ id }) => id));
  return { tasks, workers, barred: new Map(tasks.map(({ id }) => [id, someWorkers()])) };
}

export const places = [
  ['a city', {}],
  ['the date line', { centre: { lat: -16.8, lon: 180 } }],
  ['the North Pole', { centre: { lat: 89.99, lon: 0 }, spreadDegrees: 0.03, task: (r) => ({ lon: 360 * r() - 180 }) }],
  [
    'the whole globe',
    { centre: { lat: 0, lon: 0 }, spreadDegrees: 170, worker: (r) => ({ radius: 21_000 * r() ** 2 }) },
  ],
  ['a city with stray positions', { task: (r) => (r() < 0.05 ? { lat: 0, lon: 0 } : {}) }],
  ['one point, with a radius of 0', { spreadDegrees: 0, worker: () => ({ radius: 0 }) }],
] satisfies [string, Shape][];
