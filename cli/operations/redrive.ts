import { ReceiveMessageCommand } from '@aws-sdk/client-sqs';
import type { Services } from '../../shared/live/services.ts';
import { queueUrl, remove, send } from '../../shared/live/store/queues.ts';
import { deadLetterQueue } from '../../shared/live/wiring.ts';

/** An empty answer does not prove an empty queue. */
const EMPTY_POLLS = 2;

/**
 * Moves a queue's dead letters back to it. Each is deleted only once it has been sent, so an interruption can
 * repeat a message and cannot lose one. Those that were sent since the start are left, or poison would go round for ever.
 */
export async function redrive(services: Services, queue: string): Promise<{ moved: number; left: number }> {
  const dead = deadLetterQueue(queue);
  const began = services.clock.now();
  const left = new Set<string>();
  let moved = 0;

  for (let emptyPolls = 0; emptyPolls < EMPTY_POLLS; ) {
    const { Messages = [] } = await services.sqs.send(
      new ReceiveMessageCommand({
        QueueUrl: queueUrl(services, dead),
        MaxNumberOfMessages: 10,
        WaitTimeSeconds: 1,
        MessageSystemAttributeNames: ['SentTimestamp', 'MessageGroupId'],
      }),
    );
    const unseen = Messages.filter(({ MessageId }) => !left.has(MessageId!));
    emptyPolls = unseen.length > 0 ? 0 : emptyPolls + 1;

    const sent = unseen.map(async ({ MessageId, Body, ReceiptHandle, Attributes }) => {
      if (Number(Attributes?.SentTimestamp) / 1000 > began) {
        left.add(MessageId!);
        return [];
      }
      // One to a call, because a call's messages share one size limit.
      await send(services, queue, [{ body: Body!, group: Attributes?.MessageGroupId }]);
      return [{ id: MessageId!, body: Body!, receipt: ReceiptHandle! }];
    });
    const done = (await Promise.all(sent)).flat();
    await remove(services, dead, done);
    moved += done.length;
  }
  return { moved, left: left.size };
}
