import { Duration, RemovalPolicy, Stack, Validations } from 'aws-cdk-lib';
import { AnyPrincipal, Effect, PolicyStatement } from 'aws-cdk-lib/aws-iam';
import { Queue, QueueEncryption, QueuePolicy, type QueueProps } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { arrivalsQueue, arrivalsWiring, deadLetterQueue, type QueueWiring, queues } from '../shared/live/wiring.ts';
import type { Market } from '../shared/market/config.ts';
import { UNIQUE_NAME } from './unique-name.ts';

const PREFIX = `${UNIQUE_NAME}-`;

/** Every queue in the wiring, each with its dead-letter queue. Removing a market leaves its messages where they are. */
export class Queues extends Construct {
  /** Firings of a schedule that no Lambda served. The next firing does their work, so they are only evidence. */
  readonly missedFirings: Queue;

  constructor(scope: Construct, id: string, { markets }: { readonly markets: readonly Market[] }) {
    super(scope, id);
    for (const [name, wiring] of Object.entries(queues)) this.#addPair(name, wiring, { enforceSSL: true });
    this.#requireTls(markets.flatMap(({ name }) => this.#addPair(arrivalsQueue(name), arrivalsWiring)));

    this.missedFirings = this.#add('missed-firings', { enforceSSL: true, removalPolicy: RemovalPolicy.DESTROY });
    Validations.of(this.missedFirings).acknowledge({
      id: 'AwsSolutions-SQS3',
      reason: 'It is the dead-letter queue of the schedules.',
    });
  }

  /** A queue by its name in the wiring. */
  named(name: string): Queue {
    return this.node.findChild(name) as Queue;
  }

  /** The name may end in a wildcard. */
  arnOf(name: string): string {
    return Stack.of(this).formatArn({ service: 'sqs', resource: PREFIX + name });
  }

  get urlPrefix(): string {
    const { region, urlSuffix, account } = Stack.of(this);
    return `https://sqs.${region}.${urlSuffix}/${account}/${PREFIX}`;
  }

  #addPair(name: string, { visibilitySeconds, maxReceives }: QueueWiring, props: QueueProps = {}): Queue[] {
    const dead = this.#add(deadLetterQueue(name), props);
    const live = this.#add(name, {
      ...props,
      visibilityTimeout: Duration.seconds(visibilitySeconds),
      deadLetterQueue: maxReceives === undefined ? undefined : { queue: dead, maxReceiveCount: maxReceives },
    });
    for (const queue of maxReceives === undefined ? [live, dead] : []) {
      Validations.of(queue).acknowledge({
        id: 'AwsSolutions-SQS3',
        reason: 'The Lambda moves bad messages itself. A count of tries would also move good ones, while batches fail.',
      });
    }
    return [live, dead];
  }

  #add(name: string, props: QueueProps): Queue {
    return new Queue(this, name, {
      queueName: PREFIX + name,
      encryption: QueueEncryption.SQS_MANAGED,
      // The most that SQS allows.
      retentionPeriod: Duration.days(14),
      removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
      ...props,
    });
  }

  /** One policy for all the markets' queues: one each would spend a stack's 500 resources too quickly. */
  #requireTls(marketQueues: Queue[]): void {
    new QueuePolicy(this, 'MarketQueuesPolicy', { queues: marketQueues }).document.addStatements(
      new PolicyStatement({
        effect: Effect.DENY,
        principals: [new AnyPrincipal()],
        actions: ['sqs:*'],
        resources: ['*'],
        conditions: { Bool: { 'aws:SecureTransport': 'false' } },
      }),
    );
  }
}
