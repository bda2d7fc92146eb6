/**
 * A scheduled replay is a chain of jobs on one queue:
 *
 *     planner ─▶ split ─▶ read ─▶ run ─▶ report
 *     (a file)   (a day)  (an algorithm)  (once the day's runs are all in)
 *
 * A job writes the same objects under the same keys each time, and queues the next only after that. So one that is
 * repeated, or cut short and tried again, does no harm.
 */
import { z } from 'zod';
import { replayAlgorithms } from '../../study/replay/replay.ts';
import type { Services } from '../services.ts';
import { send } from '../store/queues.ts';
import { storedFileSchema } from '../store/replay-bucket.ts';
import { optionsSchema } from './options.ts';

const planSchema = z.object({
  /** Changes with the files and the options, so that a changed input is a new replay. */
  id: z.string(),
  /** The inner file's path under trips/, or the folder's path and the market's name. */
  source: z.string(),
  options: optionsSchema,
  /** Absent for a market's recorded arrivals. */
  files: z
    .object({
      inner: storedFileSchema,
      outer: storedFileSchema.optional(),
      zones: storedFileSchema.optional(),
      /** Whether `inner` is an arrivals file, which `split` finds out. */
      isArrivals: z.boolean().optional(),
    })
    .optional(),
});

const job = { v: z.literal(1), plan: planSchema };
const dayJob = { ...job, date: z.iso.date() };

export const jobSchema = z.discriminatedUnion('step', [
  z.object({ ...job, step: z.literal('split') }),
  z.object({ ...dayJob, step: z.literal('read') }),
  z.object({ ...dayJob, step: z.literal('run'), algorithm: z.enum(replayAlgorithms) }),
  z.object({ ...dayJob, step: z.literal('report') }),
]);

export type Job = z.infer<typeof jobSchema>;
export type Plan = z.infer<typeof planSchema>;

export async function queueJobs(services: Services, jobs: readonly Job[]): Promise<void> {
  await send(
    services,
    'replays',
    jobs.map((one) => ({ body: JSON.stringify(one) })),
  );
}
