import { utilityTerms } from '../../../../shared/engine/matching/exact-pairs.ts';
import type { Arrival, Worker } from '../../../../shared/engine/model.ts';
import { settingsSchema } from '../../../../shared/engine/settings.ts';

const defaults = settingsSchema.parse({});

/** How the two exact algorithms weigh a pair, at the default prices. */
export const weightings = {
  km: (worker: Worker) => utilityTerms(worker, { ...defaults, beta: 0, omega: 1 }),
  winwin: (worker: Worker) => utilityTerms(worker, defaults),
};

/** The next so many tasks and workers from `row` on, whatever their times. */
export function consecutive(arrivals: readonly Arrival[], row: number, taskCount: number, workerCount: number) {
  const rest = arrivals.slice(row);
  return {
    tasks: rest.filter((arrival) => arrival.kind === 'task').slice(0, taskCount),
    workers: rest.filter((arrival) => arrival.kind !== 'task').slice(0, workerCount),
  };
}
