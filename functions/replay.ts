import { z } from 'zod';
import { jobSchema } from '../shared/live/scheduled-replays/jobs.ts';
import { doJob } from '../shared/live/scheduled-replays/steps.ts';
import type { Services } from '../shared/live/services.ts';
import { send } from '../shared/live/store/queues.ts';
import { isUpgradeComplete } from '../shared/live/store/upgrade.ts';
import { type QueueHandler, queueHandler } from './lambda.ts';

/** The longest delay that SQS allows. Lambda stops a message that has gone round about 16 times. */
const POSTPONE_SECONDS = 900;

/** A job queues the next ones in this release's form. So during an upgrade it is put back unchanged, for later. */
export function createHandler(services: Services): QueueHandler {
  return queueHandler(services, z.unknown(), async (job) => {
    if (await isUpgradeComplete(services)) await doJob(services, jobSchema.parse(job));
    else await send(services, 'replays', [{ body: JSON.stringify(job), delaySeconds: POSTPONE_SECONDS }]);
  });
}
