/** What a month of counted use costs, in US dollars in us-east-1, with no free tier. */
import { RECORD_GRACE_DAYS } from '../../shared/live/store/records.ts';

export const DAYS_IN_MONTH = 30;
const MONTH_SECONDS = DAYS_IN_MONTH * 86_400;
const MILLION = 1e6;
const GB = 2 ** 30;

/** From third-party price pages. */
const QUOTED = {
  'DynamoDB write units': 0.625 / MILLION,
  'DynamoDB read units': 0.125 / MILLION,
  'SQS requests': 0.4 / MILLION,
  'SQS fair-queue requests': 0.1 / MILLION,
  'EventBridge events': 1 / MILLION,
  'HTTP API requests': 1 / MILLION,
  'Lambda requests': 0.2 / MILLION,
  'Lambda GB-seconds': 13.33 / MILLION,
};

/** Assumed list prices, not checked against a price page. */
const ASSUMED = {
  'S3 writes': 5 / MILLION,
  'S3 reads': 0.4 / MILLION,
  'S3 GB stored': 0.023,
  'DynamoDB GB stored, with backups': 0.25 + 0.2,
  'GB out to partners': 0.09,
  'GB of logs, kept three months': 0.5 + 3 * 0.03,
  'custom metrics': 0.3,
  alarms: 0.1,
  dashboards: 3,
};

const PRICES = { ...QUOTED, ...ASSUMED };

/** Virtual time counts a handler's waiting but not its work. This is the work, in seconds of a whole vCPU. */
export const CPU_SECONDS = { invocation: 0.002, call: 0.001, batch: 0.1, report: 0.00002 };
export const MB_PER_VCPU = 1769;

/** Lambda's own three lines, which the API's Lambdas leave out, a line of the gateway's access log, and one of ours. */
const LOG_BYTES = { invocation: 350, request: 200, line: 500 };

/** An event source mapping keeps five long polls of 20 s open, whether or not anything comes. */
const POLLS_PER_SECOND = 5 / 20;

/** `meter` has counted `seconds` of use, and `stack` has the numbers of the resources that cost money by existing. */
export function monthlyBill({ meter, seconds, retentionDays }, stack) {
  const monthly = (item) => (meter.get(item) * MONTH_SECONDS) / seconds;
  const storedFor = (item, days) => (monthly(item) * days) / DAYS_IN_MONTH / GB;
  const cpuSeconds =
    CPU_SECONDS.invocation * monthly('Lambda requests') +
    CPU_SECONDS.call * (monthly('AWS calls') + monthly('webhooks')) +
    CPU_SECONDS.report * monthly('reports') +
    CPU_SECONDS.batch * monthly('EventBridge events');
  const logBytes =
    LOG_BYTES.invocation * (monthly('Lambda requests') - monthly('HTTP API requests')) +
    LOG_BYTES.request * monthly('HTTP API requests') +
    LOG_BYTES.line * monthly('log lines');

  const derived = {
    'SQS requests': monthly('SQS requests') + stack.mappings * POLLS_PER_SECOND * MONTH_SECONDS,
    'Lambda GB-seconds': monthly('Lambda GB-seconds waiting') + (cpuSeconds * MB_PER_VCPU) / 1024,
    'S3 GB stored': storedFor('S3 bytes stored', retentionDays + RECORD_GRACE_DAYS),
    'DynamoDB GB stored, with backups': storedFor('DynamoDB bytes stored', retentionDays),
    'GB out to partners': monthly('bytes out') / GB,
    'GB of logs, kept three months': logBytes / GB,
    'custom metrics': meter.parts.get('metric values').size,
    alarms: stack.alarms,
    dashboards: stack.dashboards,
  };
  const lines = Object.entries(PRICES).map(([item, price]) => {
    const amount = derived[item] ?? monthly(item);
    return { item, amount, dollars: amount * price };
  });
  return { lines, dollars: lines.reduce((sum, { dollars }) => sum + dollars, 0) };
}
