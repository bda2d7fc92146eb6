import { settingsSchema } from '../../../../shared/engine/settings.ts';
import { replay } from '../../../../shared/study/replay/replay.ts';
import { syntheticArrivals } from '../../../../shared/study/replay/synthetic.ts';

export const MIDNIGHT = Date.parse('2024-03-04T00:00Z') / 1000;

export const day = syntheticArrivals({
  tasks: 1500,
  workers: 1000,
  seconds: 86_400,
  start: MIDNIGHT,
  taskDuration: 600,
  workerDuration: 600,
});

export function reportInput(arrivals, algorithms, rest = {}) {
  const settings = settingsSchema.parse({ batchSeconds: 300 });
  const replays = algorithms.map((algorithm) => replay(arrivals, algorithm, settings));
  return { arrivals, skipped: {}, settings, replays, ...rest };
}
