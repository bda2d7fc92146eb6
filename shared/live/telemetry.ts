import { Logger } from '@aws-lambda-powertools/logger';
import { Metrics } from '@aws-lambda-powertools/metrics';
import type { Logs } from './store/store.ts';

export const METRIC_NAMESPACE = 'Crossdispatch';

/** Each metric and its unit. They have the dimension `service`, which is the deployment's name, and `market`. */
const metricUnits = {
  /** Reported by every tick that gets the lease, so its absence means that the market has stopped. */
  BatchSeconds: 'Seconds',
  /** The age of the oldest message that a batch took from the queue. */
  BacklogAge: 'Seconds',
  /** The age of the oldest committed batch whose results are not yet out. */
  ResultsAge: 'Seconds',
  MeanWait: 'Seconds',
  Assigned: 'Count',
  Expired: 'Count',
  /** Only in a market with roads. */
  OffMap: 'Count',
} as const;

export type MetricName = keyof typeof metricUnits;

export interface Telemetry {
  readonly log: Logs;
  readonly measure: (market: string, values: Partial<Record<MetricName, number>>) => void;
}

export function cloudWatchTelemetry(serviceName: string): Telemetry {
  const metrics = new Metrics({ namespace: METRIC_NAMESPACE, serviceName });
  return {
    log: new Logger({ serviceName }),
    measure: (market, values) => {
      metrics.addDimension('market', market);
      for (const [name, value] of Object.entries(values)) {
        if (value !== undefined) metrics.addMetric(name, metricUnits[name as MetricName], value);
      }
      metrics.publishStoredMetrics();
    },
  };
}
