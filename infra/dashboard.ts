import { Duration } from 'aws-cdk-lib';
import {
  Dashboard as CloudWatchDashboard,
  GraphWidget,
  type IMetric,
  MathExpression,
  type Metric,
} from 'aws-cdk-lib/aws-cloudwatch';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { Construct } from 'constructs';
import type { MetricName } from '../shared/live/telemetry.ts';
import { deadLetterQueue, queues as sharedQueues } from '../shared/live/wiring.ts';
import type { Market } from '../shared/market/config.ts';
import type { Api } from './api.ts';
import type { Lambdas } from './lambda.ts';
import { marketMetric } from './market-metric.ts';
import type { Queues } from './queues.ts';

export interface DashboardProps {
  readonly markets: readonly Market[];
  readonly api: Api;
  readonly lambdas: Lambdas;
  readonly queues: Queues;
}

const graph = (title: string, left: IMetric[]): GraphWidget =>
  new GraphWidget({ title, left, width: 8, leftYAxis: { min: 0, showUnits: false } });

/** From the top: what riders get, whether the markets keep up, and then the parts. */
export class Dashboard extends Construct {
  constructor(scope: Construct, id: string, { markets, api: { httpApi }, lambdas, queues }: DashboardProps) {
    super(scope, id);
    const byMarket = (name: MetricName, statistic: string): Metric[] =>
      markets.map((market) => marketMetric(this, market, name, statistic).with({ label: market.name }));
    const byLambda = (metric: (lambda: IFunction) => Metric): Metric[] =>
      [...lambdas].map(([label, lambda]) => metric(lambda).with({ label }));
    const depths = (names: string[]): Metric[] =>
      names.map((label) => queues.named(label).metricApproximateNumberOfMessagesVisible({ label }));
    const offMap = byMarket('OffMap', 'Average').filter((_, index) => markets[index]!.roads);

    new CloudWatchDashboard(this, 'Dashboard', {
      defaultInterval: Duration.hours(3),
      widgets: [
        [
          graph('Tasks assigned', byMarket('Assigned', 'Sum')),
          graph(
            'Assigned share, % of assigned and expired',
            markets.map((market, i) => this.#assignedShare(market, i)),
          ),
          graph('Mean wait, seconds', byMarket('MeanWait', 'Average')),
        ],
        [
          graph('Longest batch, seconds', byMarket('BatchSeconds', 'Maximum')),
          graph('Backlog age, seconds', byMarket('BacklogAge', 'Maximum')),
          graph('Results age, seconds', byMarket('ResultsAge', 'Maximum')),
        ],
        [
          graph('API requests', [
            httpApi.metricCount({ label: 'all', statistic: 'Sum' }),
            httpApi.metricClientError({ label: '4xx' }),
            httpApi.metricServerError({ label: '5xx' }),
          ]),
          graph(
            'API latency, ms',
            ['p50', 'p99'].map((statistic) => httpApi.metricLatency({ statistic, label: statistic })),
          ),
          graph('Messages waiting', depths(Object.keys(sharedQueues).flatMap((name) => [name, deadLetterQueue(name)]))),
        ],
        [
          graph(
            'Lambda errors',
            byLambda((lambda) => lambda.metricErrors()),
          ),
          graph(
            'Lambda throttles',
            byLambda((lambda) => lambda.metricThrottles()),
          ),
          graph(
            'Lambda concurrency',
            byLambda((lambda) => lambda.metric('ConcurrentExecutions', { statistic: 'Maximum' })),
          ),
        ],
        ...(offMap.length > 0 ? [[graph('Tasks and workers off the map, in a batch', offMap)]] : []),
      ],
    });
  }

  /** The metrics of one graph need names of their own, which `index` gives them. */
  #assignedShare(market: Market, index: number): MathExpression {
    const [assigned, expired] = [`assigned${index}`, `expired${index}`];
    const sum = (name: MetricName): Metric => marketMetric(this, market, name, 'Sum');
    return new MathExpression({
      label: market.name,
      expression: `100 * ${assigned} / (${assigned} + ${expired})`,
      usingMetrics: { [assigned]: sum('Assigned'), [expired]: sum('Expired') },
      period: sum('Assigned').period,
    });
  }
}
