import { z } from 'zod';
import { InputError } from '../shared/input-error.ts';
import { DEFAULT_RETENTION_DAYS } from '../shared/live/store/deployment.ts';
import { DEFAULT_CONCURRENCY } from '../shared/live/wiring.ts';
import { type Market, type MarketProps, parseMarkets } from '../shared/market/config.ts';

/** Each is a prop of the construct, a context key in cdk.json and a row in docs/deploying.md. */
export const stackFields = {
  // A message can wait in a queue for 14 days, and must then still find the batch or the task that it names.
  retentionDays: z
    .int()
    .min(15)
    .max(3650)
    .default(DEFAULT_RETENTION_DAYS)
    .describe('days for which tasks, assignments, events and batch records stay readable'),
  concurrency: z
    .int()
    .min(2)
    .max(1000)
    .default(DEFAULT_CONCURRENCY)
    .describe('how many copies may run at once of each of the five Lambdas that work from a queue'),
  requestsPerSecond: z
    .int()
    .min(1)
    .default(1000)
    .describe('requests a second that each route of the API takes from all callers together'),
  alarmEmail: z.email().optional().describe('an email address to which every alarm is sent'),
  runbookUrl: z
    .string()
    .min(1)
    .max(500)
    .default('docs/runbook.md')
    .describe("the address of the runbook, which each alarm's text links to"),
};

const stackSchema = z.strictObject(stackFields);

export interface CrossdispatchProps extends z.input<typeof stackSchema> {
  readonly markets: readonly MarketProps[];
}

export interface StackSettings extends z.output<typeof stackSchema> {
  readonly markets: readonly Market[];
}

export function parseProps({ markets, ...rest }: CrossdispatchProps): StackSettings {
  const result = stackSchema.safeParse(rest);
  if (result.success) return { ...result.data, markets: parseMarkets(markets) };
  const faults = result.error.issues.map(({ code, path, message }) =>
    code === 'unrecognized_keys'
      ? `${message}; the settings are markets, ${Object.keys(stackFields).join(', ')}`
      : `${path.join('.')}: ${message}`,
  );
  throw new InputError(faults.join('; '));
}
