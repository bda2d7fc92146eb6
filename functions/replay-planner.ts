import { planReplays } from '../shared/live/scheduled-replays/planner.ts';
import type { Services } from '../shared/live/services.ts';
import { isUpgradeComplete } from '../shared/live/store/upgrade.ts';
import { type Handler, scheduleHandler } from './lambda.ts';

export function createHandler(services: Services): Handler<unknown, void> {
  return scheduleHandler(services, async () => {
    // A job holds every option of the release that made it, and the release before refuses those that it lacks.
    if (await isUpgradeComplete(services)) await planReplays(services);
  });
}
