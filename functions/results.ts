import { announcementSchema, settle } from '../shared/live/batches/settle.ts';
import type { Services } from '../shared/live/services.ts';
import { type QueueHandler, queueHandler } from './lambda.ts';

export function createHandler(services: Services): QueueHandler {
  return queueHandler(services, announcementSchema, ({ detail }) =>
    settle(services, detail.market, detail.sequence, detail.part),
  );
}
