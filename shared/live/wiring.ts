/** What triggers each Lambda, and the queues and rules between them. The stack and the sandbox are both built from this. */

export const BATCH_COMMITTED = 'Batch Committed';
/** No rule of ours takes it: it is there for the operator's own. */
export const REPLAY_FINISHED = 'Replay Finished';

export const arrivalsQueue = (market: string): string => `arrivals-${market}`;
/** Every queue has one. No other queue's name starts this way. */
export const deadLetterQueue = (queue: string): string => `dead-${queue}`;

export interface QueueWiring {
  readonly visibilitySeconds: number;
  /** How often a message is received before it goes to the dead-letter queue. Without it, SQS moves none. */
  readonly maxReceives?: number;
}

export type Trigger =
  /** The routes that name this function. */
  | { readonly kind: 'http' }
  | { readonly kind: 'schedule'; readonly everyMinutes: number }
  | { readonly kind: 'queue'; readonly queue: QueueName; readonly batchSize: number };

export interface FunctionWiring {
  readonly trigger: Trigger;
  readonly memoryMb: number;
  readonly timeoutSeconds: number;
  /** It queues its own next invocation, a bounded number of times. Lambda would stop that after about 16. */
  readonly triggersItself?: boolean;
  /** It is deployed with the markets' maps. */
  readonly readsRoads?: boolean;
}

/** A queue's visibility must be no shorter than its function's timeout. */
export const queues = {
  ticks: { visibilitySeconds: 100, maxReceives: 5 },
  results: { visibilitySeconds: 130, maxReceives: 10 },
  webhooks: { visibilitySeconds: 40, maxReceives: 10 },
  'webhook-retries': { visibilitySeconds: 70, maxReceives: 10 },
  replays: { visibilitySeconds: 960, maxReceives: 3 },
} as const satisfies Record<string, QueueWiring>;

export type QueueName = keyof typeof queues;

/**
 * Each market's own queue, which the assignment Lambda drains itself. A message is received again whenever a batch
 * fails, through no fault of its own, so its tries are not counted. The Lambda itself sets bad ones aside.
 */
export const arrivalsWiring: QueueWiring = { visibilitySeconds: 15 };

const fromQueue = (queue: QueueName, batchSize: number): Trigger => ({ kind: 'queue', queue, batchSize });

export const functions = {
  ingest: { trigger: { kind: 'http' }, memoryMb: 512, timeoutSeconds: 25 },
  query: { trigger: { kind: 'http' }, memoryMb: 1024, timeoutSeconds: 28, readsRoads: true },
  subscriptions: { trigger: { kind: 'http' }, memoryMb: 512, timeoutSeconds: 25 },
  // For callers with no key. It can reach nothing.
  pages: { trigger: { kind: 'http' }, memoryMb: 512, timeoutSeconds: 10 },
  ticker: { trigger: { kind: 'schedule', everyMinutes: 1 }, memoryMb: 256, timeoutSeconds: 30 },
  // 1,769 MB is one whole vCPU.
  assignment: { trigger: fromQueue('ticks', 1), memoryMb: 1769, timeoutSeconds: 90, readsRoads: true },
  // An offer waits for its batch's rows, and in a large market the processor decides how fast they are written.
  results: { trigger: fromQueue('results', 1), memoryMb: 1769, timeoutSeconds: 120 },
  webhooks: { trigger: fromQueue('webhooks', 5), memoryMb: 512, timeoutSeconds: 30 },
  'webhook-retries': {
    trigger: fromQueue('webhook-retries', 10),
    memoryMb: 512,
    timeoutSeconds: 60,
    triggersItself: true,
  },
  'replay-planner': { trigger: { kind: 'schedule', everyMinutes: 10 }, memoryMb: 512, timeoutSeconds: 120 },
  // The most memory that a new account may ask for.
  replay: { trigger: fromQueue('replays', 1), memoryMb: 3008, timeoutSeconds: 900 },
} as const satisfies Record<string, FunctionWiring>;

export type FunctionName = keyof typeof functions;

export const functionNames = Object.keys(functions) as FunctionName[];

/** The file in functions/ that a Lambda runs. It has the Lambda's name, but the HTTP Lambdas share one. */
export const handlerOf = (name: FunctionName): string => (functions[name].trigger.kind === 'http' ? 'api' : name);

/** Rules on the event bus. */
export const rules: readonly { readonly name: string; readonly detailType: string; readonly queue: QueueName }[] = [
  { name: 'committed-batches', detailType: BATCH_COMMITTED, queue: 'results' },
];

/** Every queue of a deployment with these markets, dead-letter queues aside. */
export function queuesFor(markets: Iterable<string>): Map<string, QueueWiring> {
  const arrivals = [...markets].map((market): [string, QueueWiring] => [arrivalsQueue(market), arrivalsWiring]);
  return new Map([...Object.entries(queues), ...arrivals]);
}

/** How many copies of a queue's Lambda run at once, unless the stack is told otherwise. It is the least AWS allows. */
export const DEFAULT_CONCURRENCY = 2;
