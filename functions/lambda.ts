import { BatchProcessor, EventType, processPartialResponse } from '@aws-lambda-powertools/batch';
import middy from '@middy/core';
import type { Context, SQSBatchResponse, SQSEvent, SQSRecord } from 'aws-lambda';
import type { z } from 'zod';
import type { Services } from '../shared/live/services.ts';

export type Handler<Event, Result> = (event: Event, context: Context) => Promise<Result>;

export type QueueHandler = Handler<SQSEvent, SQSBatchResponse>;

/** Logs what a handler throws, and the timeout that middy raises just before Lambda's own. */
function logFailure({ log }: Services): middy.MiddlewareObj {
  return { onError: ({ error }) => log.error('The invocation failed', { error }) };
}

export function scheduleHandler(
  services: Services,
  act: (services: Services) => Promise<void>,
): Handler<unknown, void> {
  return middy()
    .use(logFailure(services))
    .handler(() => act(services));
}

/**
 * A handler for SQS messages of one schema. Each message succeeds or fails by itself, and one that keeps failing,
 * or cannot be read, ends in the queue's dead-letter queue.
 */
export function queueHandler<Schema extends z.ZodType>(
  services: Services,
  schema: Schema,
  handle: (message: z.output<Schema>) => Promise<void>,
): QueueHandler {
  async function handleRecord(record: SQSRecord): Promise<void> {
    try {
      await handle(schema.parse(JSON.parse(record.body)));
    } catch (error) {
      services.log.error('A message failed', { messageId: record.messageId, error });
      throw error;
    }
  }
  return middy<SQSEvent, SQSBatchResponse>()
    .use(logFailure(services))
    .handler((event) =>
      processPartialResponse(event, handleRecord, new BatchProcessor(EventType.SQS), {
        throwOnFullBatchFailure: false,
      }),
    );
}
