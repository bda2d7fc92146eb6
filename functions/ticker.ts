import { queueLaterTasks } from '../shared/live/batches/later-tasks.ts';
import { sendTimeTicks } from '../shared/live/batches/ticks.ts';
import type { Services } from '../shared/live/services.ts';
import { type Handler, scheduleHandler } from './lambda.ts';

export function createHandler(services: Services): Handler<unknown, void> {
  return scheduleHandler(services, async () => {
    await sendTimeTicks(services);
    await queueLaterTasks(services);
  });
}
