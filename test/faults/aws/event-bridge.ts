import { EVENT_SOURCE } from '../../../shared/live/store/bus.ts';
import { rules } from '../../../shared/live/wiring.ts';
import { allowOnly, demand } from './errors.ts';

/** One bus of EventBridge, with the wiring's rules. */
export class EventBridge {
  constructor({ faults, meter }, bus, sqs) {
    Object.assign(this, { faults, meter, bus, sqs });
  }

  PutEventsCommand(request) {
    allowOnly(request, ['Entries']);
    demand(request.Entries.length >= 1 && request.Entries.length <= 10, 'a PutEvents of this size');
    return { Entries: request.Entries.map((entry) => this.#put(entry)) };
  }

  #put(entry) {
    allowOnly(entry, ['EventBusName', 'Source', 'DetailType', 'Detail']);
    demand(entry.EventBusName === this.bus, `the bus ${entry.EventBusName}`);
    if (this.faults.strikes('PutEvents fails in part')) return { ErrorCode: 'InternalFailure' };
    this.meter.add('EventBridge events', 1);
    const { Source: source, DetailType, Detail } = entry;
    for (const { detailType, queue } of rules) {
      if (source !== EVENT_SOURCE || detailType !== DetailType || this.faults.strikes('bus event dropped')) continue;
      this.sqs.queues.get(queue).bill(0);
      this.sqs.queues.get(queue).add(JSON.stringify({ source, 'detail-type': DetailType, detail: JSON.parse(Detail) }));
    }
    return { EventId: 'event' };
  }
}
