import { randomUUID } from 'node:crypto';
import { createServer, type Server } from 'node:http';
import { json } from 'node:stream/consumers';
import type { PutEventsRequestEntry } from '@aws-sdk/client-eventbridge';
import { EVENT_SOURCE } from '../../shared/live/store/bus.ts';
import { rules } from '../../shared/live/wiring.ts';

/** An event as EventBridge hands it to a rule's target. */
export interface BusEvent {
  readonly id: string;
  readonly source: string;
  readonly 'detail-type': string;
  readonly detail: Record<string, unknown>;
}

/** Stands in for EventBridge's `PutEvents`, and tells `deliver` which queues the rules send each event to. */
export function createEventBus(deliver: (event: BusEvent, queues: string[]) => Promise<void>): Server {
  async function put({ Source, DetailType, Detail }: PutEventsRequestEntry): Promise<object> {
    const event = { id: randomUUID(), source: Source!, 'detail-type': DetailType!, detail: JSON.parse(Detail!) };
    const matched = rules.filter(({ detailType }) => Source === EVENT_SOURCE && detailType === DetailType);
    await deliver(
      event,
      matched.map(({ queue }) => queue),
    );
    return { EventId: event.id };
  }

  return createServer(async (request, response) => {
    try {
      const { Entries } = (await json(request)) as { Entries: PutEventsRequestEntry[] };
      response.end(JSON.stringify({ FailedEntryCount: 0, Entries: await Promise.all(Entries.map(put)) }));
    } catch (error) {
      response.writeHead(500).end(JSON.stringify({ __type: 'InternalException', message: String(error) }));
    }
  });
}
