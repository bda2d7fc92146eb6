import { jobSchema } from '../shared/live/scheduled-replays/jobs.ts';
import { doJob } from '../shared/live/scheduled-replays/steps.ts';
import type { Services } from '../shared/live/services.ts';
import { type QueueHandler, queueHandler } from './lambda.ts';

export function createHandler(services: Services): QueueHandler {
  return queueHandler(services, jobSchema, (job) => doJob(services, job));
}
