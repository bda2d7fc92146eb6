import { PutEventsCommand } from '@aws-sdk/client-eventbridge';
import { chunks } from './chunks.ts';
import { sendUntilDone } from './partial-failure.ts';
import type { Store } from './store.ts';

export const EVENT_SOURCE = 'crossdispatch';

export async function publish(store: Store, detailType: string, details: readonly object[]): Promise<void> {
  const put = async (batch: readonly object[]): Promise<object[]> => {
    const Entries = batch.map((detail) => ({
      EventBusName: store.deployment.bus,
      Source: EVENT_SOURCE,
      DetailType: detailType,
      Detail: JSON.stringify({ v: 1, ...detail }),
    }));
    const result = await store.eventBridge.send(new PutEventsCommand({ Entries }));
    return batch.filter((_, index) => result.Entries?.[index]?.ErrorCode);
  };
  for (const batch of chunks(details, 10)) await sendUntilDone(store.clock, 'PutEvents', batch, put);
}
