import type { Services } from '../shared/live/services.ts';
import { deliver } from '../shared/live/webhooks/deliver.ts';
import { deliverySchema } from '../shared/live/webhooks/delivery.ts';
import { type QueueHandler, queueHandler } from './lambda.ts';

export function createHandler(services: Services): QueueHandler {
  return queueHandler(services, deliverySchema, (delivery) => deliver(services, 'fast', delivery));
}
