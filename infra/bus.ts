import { EventBus, Rule } from 'aws-cdk-lib/aws-events';
import { SqsQueue } from 'aws-cdk-lib/aws-events-targets';
import { Construct } from 'constructs';
import { EVENT_SOURCE } from '../shared/live/store/bus.ts';
import { deadLetterQueue, rules } from '../shared/live/wiring.ts';
import type { Queues } from './queues.ts';
import { UNIQUE_NAME } from './unique-name.ts';

/** The event bus, and the rules that lead from it to queues. */
export class Bus extends Construct {
  readonly eventBus: EventBus;

  constructor(scope: Construct, id: string, { queues }: { readonly queues: Queues }) {
    super(scope, id);
    this.eventBus = new EventBus(this, 'Events', { eventBusName: UNIQUE_NAME });
    for (const { name, detailType, queue } of rules) {
      new Rule(this, name, {
        eventBus: this.eventBus,
        eventPattern: { source: [EVENT_SOURCE], detailType: [detailType] },
        // An event that cannot be delivered joins the queue's own dead letters, so one redrive covers both.
        targets: [new SqsQueue(queues.named(queue), { deadLetterQueue: queues.named(deadLetterQueue(queue)) })],
      });
    }
  }
}
