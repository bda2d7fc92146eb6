import { serveTick } from '../shared/live/batches/serve-tick.ts';
import { tickSchema } from '../shared/live/batches/ticks.ts';
import type { Services } from '../shared/live/services.ts';
import { type QueueHandler, queueHandler } from './lambda.ts';

export function createHandler(services: Services): QueueHandler {
  return queueHandler(services, tickSchema, (tick) => serveTick(services, tick));
}
