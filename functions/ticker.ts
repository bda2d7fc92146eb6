import { eachMinute } from '../shared/live/batches/each-minute.ts';
import type { Services } from '../shared/live/services.ts';
import { type Handler, scheduleHandler } from './lambda.ts';

export function createHandler(services: Services): Handler<unknown, void> {
  return scheduleHandler(services, eachMinute);
}
