import { Duration, Stack } from 'aws-cdk-lib';
import { Alarm, type AlarmProps, ComparisonOperator, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import { Construct } from 'constructs';
import { arrivalsQueue, deadLetterQueue, queuesFor } from '../shared/live/wiring.ts';
import type { Market } from '../shared/market/config.ts';
import type { Api } from './api.ts';
import type { Lambdas } from './lambda.ts';
import { marketMetric } from './market-metric.ts';
import type { Queues } from './queues.ts';
import type { StackSettings } from './settings.ts';

/** Each kind of alarm, by its heading in docs/runbook.md. */
const meanings = {
  'api-errors': 'The API is answering with server errors.',
  'api-refusals': 'The API is refusing a flood of requests.',
  'lambda-errors': 'A Lambda is crashing or timing out.',
  'lambda-throttles': 'A Lambda is being throttled.',
  'market-stalled': 'A market has stopped closing batches.',
  'market-behind': "Arrivals wait too long for a market's batches.",
  'results-late': 'Committed batches are not reaching partners.',
  'webhooks-late': 'First attempts at webhooks are queuing up.',
  'dead-letters': 'Messages are in a dead-letter queue.',
  'missed-firings': 'A scheduled Lambda missed a firing.',
};

/** By default, an alarm needs three periods in a row above its threshold, and silence is fine. */
type Condition = Pick<AlarmProps, 'metric' | 'threshold'> & Partial<AlarmProps>;

const EACH_MINUTE = { period: Duration.minutes(1) };

export interface AlarmsProps extends StackSettings {
  readonly api: Api;
  readonly lambdas: Lambdas;
  readonly queues: Queues;
}

export class Alarms extends Construct {
  readonly topic: Topic;
  readonly #runbookUrl: string;

  constructor(scope: Construct, id: string, { api, lambdas, queues, markets, alarmEmail, runbookUrl }: AlarmsProps) {
    super(scope, id);
    this.#runbookUrl = runbookUrl;
    this.topic = this.#createTopic();
    if (alarmEmail) this.topic.addSubscription(new EmailSubscription(alarmEmail));

    this.#add('api-errors', 'api', { metric: api.httpApi.metricServerError(EACH_MINUTE), threshold: 0 });
    this.#add('api-refusals', 'api', { metric: api.httpApi.metricClientError(EACH_MINUTE), threshold: 1200 });
    for (const [name, lambda] of lambdas) {
      // Two in a quarter of an hour, since a failed message is tried again only after a minute or two.
      const twice = { threshold: 0, datapointsToAlarm: 2, evaluationPeriods: 15 };
      this.#add('lambda-errors', name, { metric: lambda.metricErrors(EACH_MINUTE), ...twice });
      this.#add('lambda-throttles', name, { metric: lambda.metricThrottles(EACH_MINUTE), threshold: 0 });
    }
    for (const market of markets) this.#watchMarket(market, queues);

    const webhookAge = queues.named('webhooks').metricApproximateAgeOfOldestMessage(EACH_MINUTE);
    this.#add('webhooks-late', 'webhooks', { metric: webhookAge, threshold: 60 });

    const anyMessage = { threshold: 0, evaluationPeriods: 1 };
    for (const name of queuesFor(markets.map(({ name }) => name)).keys()) {
      const metric = queues.named(deadLetterQueue(name)).metricApproximateNumberOfMessagesVisible();
      this.#add('dead-letters', name, { metric, ...anyMessage });
    }
    const missed = queues.missedFirings.metricApproximateNumberOfMessagesVisible();
    this.#add('missed-firings', 'schedules', { metric: missed, ...anyMessage });
  }

  #watchMarket(market: Market, queues: Queues): void {
    this.#add('market-stalled', market.name, {
      metric: marketMetric(this, market, 'BatchSeconds', 'SampleCount'),
      comparisonOperator: ComparisonOperator.LESS_THAN_THRESHOLD,
      threshold: 1,
      treatMissingData: TreatMissingData.BREACHING,
    });
    // SQS's own figure, which also counts messages that no batch has reached. Failing batches raise market-stalled.
    this.#add('market-behind', market.name, {
      metric: queues.named(arrivalsQueue(market.name)).metricApproximateAgeOfOldestMessage(EACH_MINUTE),
      threshold: 2 * market.batchSeconds + 30,
    });
    this.#add('results-late', market.name, {
      metric: marketMetric(this, market, 'ResultsAge', 'Maximum'),
      threshold: 60,
    });
  }

  #add(kind: keyof typeof meanings, subject: string, condition: Condition): void {
    const alarm = new Alarm(this, `${kind}-${subject}`, {
      alarmName: `${Stack.of(this).stackName}/${kind}/${subject}`,
      alarmDescription: `${meanings[kind]} See ${this.#runbookUrl}#${kind}`,
      comparisonOperator: ComparisonOperator.GREATER_THAN_THRESHOLD,
      evaluationPeriods: 3,
      treatMissingData: TreatMissingData.NOT_BREACHING,
      ...condition,
    });
    alarm.addAlarmAction(new SnsAction(this.topic));
  }

  /** Not encrypted: CloudWatch cannot use SNS's own key, and an alarm holds no partner's data. */
  #createTopic(): Topic {
    const topic = new Topic(this, 'Topic', { enforceSSL: true });
    // Requiring TLS replaces the default policy, which is what would have let CloudWatch publish.
    topic.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
        actions: ['sns:Publish'],
        resources: [topic.topicArn],
        conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } },
      }),
    );
    return topic;
  }
}
