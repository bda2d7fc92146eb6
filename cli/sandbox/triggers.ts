import { setTimeout } from 'node:timers/promises';
import type { SQSBatchResponse } from 'aws-lambda';
import type { Services } from '../../shared/live/services.ts';
import { receive, remove } from '../../shared/live/store/queues.ts';

type Invoke = (event: unknown) => Promise<unknown>;

/** Stands in for an EventBridge schedule. It also fires at the start, so that nobody waits for the first minute. */
export async function runSchedule(everyMinutes: number, invoke: Invoke, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    // The handler has logged its failure.
    await invoke({ 'detail-type': 'Scheduled Event' }).catch(() => {});
    await setTimeout(everyMinutes * 60_000, undefined, { signal }).catch(() => {});
  }
}

/** Stands in for one poller of a Lambda event source mapping. */
export async function runPoller(
  services: Services,
  { queue, batchSize }: { queue: string; batchSize: number },
  invoke: Invoke,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    try {
      await pollOnce(services, queue, batchSize, invoke);
    } catch (error) {
      if (signal.aborted) return;
      services.log.warn('A poll failed', { queue, error });
      await setTimeout(1000);
    }
  }
}

/** Hands one batch of messages to a Lambda, and deletes those that it does not report as failed. */
async function pollOnce(services: Services, queue: string, batchSize: number, invoke: Invoke): Promise<void> {
  const messages = await receive(services, queue, 1, batchSize);
  if (messages.length === 0) return;
  const Records = messages.map(({ id, body, receipt }) => ({ messageId: id, body, receiptHandle: receipt }));
  const { batchItemFailures } = (await invoke({ Records })) as SQSBatchResponse;
  const failed = new Set(batchItemFailures.map(({ itemIdentifier }) => itemIdentifier));
  await remove(
    services,
    queue,
    messages.filter(({ id }) => !failed.has(id)),
  );
}
