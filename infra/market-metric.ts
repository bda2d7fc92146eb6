import { Duration, Stack } from 'aws-cdk-lib';
import { Metric } from 'aws-cdk-lib/aws-cloudwatch';
import type { Construct } from 'constructs';
import { METRIC_NAMESPACE, type MetricName } from '../shared/live/telemetry.ts';
import type { Market } from '../shared/market/config.ts';

/** What the assignment Lambda reports of a market, over a period long enough to hold a batch. */
export function marketMetric(scope: Construct, market: Market, metricName: MetricName, statistic: string): Metric {
  return new Metric({
    namespace: METRIC_NAMESPACE,
    metricName,
    dimensionsMap: { service: Stack.of(scope).stackName, market: market.name },
    statistic,
    period: Duration.minutes(Math.ceil(market.batchSeconds / 60)),
  });
}
