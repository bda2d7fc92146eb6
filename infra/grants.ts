import { Stack } from 'aws-cdk-lib';
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import { MAP_PREFIX } from '../shared/live/store/maps.ts';
import { PARTS, RECORDS_AND_SPARES, ROSTERS } from '../shared/live/store/records.ts';
import { REPLAY_PREFIXES } from '../shared/live/store/replay-bucket.ts';
import { arrivalsQueue, deadLetterQueue, type FunctionName } from '../shared/live/wiring.ts';
import type { Bus } from './bus.ts';
import type { Queues } from './queues.ts';
import type { Stores } from './stores.ts';

export interface Resources {
  readonly stores: Stores;
  readonly queues: Queues;
  readonly bus: Bus;
}

/** The first part of a partition key in the markets table. shared/live/store/table.ts lists them. */
type ItemKind =
  | 'head'
  | 'batch'
  | 'entry'
  | 'totals'
  | 'lines'
  | 'shelf'
  | 'bookmark'
  | 'figures'
  | 'unserved'
  | 'ended'
  | 'fares'
  | 'sums'
  | 'markets'
  | 'format'
  | 'depth'
  | 'rate';

const rootOf = (stack: Stack): Stack => (stack.nestedStackParent ? rootOf(stack.nestedStackParent) : stack);

/**
 * All that each Lambda may do, beside writing its log and reading the queue that triggers it. The deployment test
 * fails for a call that is not granted here, and for a grant that no call uses.
 */
export function grantsOn({ stores, queues, bus }: Resources): Record<FunctionName, PolicyStatement[]> {
  const allow = (service: string, actions: string[], resources: string[]): PolicyStatement =>
    new PolicyStatement({ actions: actions.map((action) => `${service}:${action}`), resources });

  const items = (action: string, ...kinds: ItemKind[]): PolicyStatement =>
    new PolicyStatement({
      actions: [`dynamodb:${action}`],
      resources: [stores.markets.tableArn],
      conditions: { 'ForAllValues:StringLike': { 'dynamodb:LeadingKeys': kinds.map((kind) => `${kind}#*`) } },
    });
  const partners = (...actions: string[]): PolicyStatement => allow('dynamodb', actions, [stores.partners.tableArn]);
  const records = (...actions: string[]): PolicyStatement =>
    allow('s3', actions, [stores.records.arnForObjects(RECORDS_AND_SPARES)]);
  const replayFiles = (action: string, ...folders: (keyof typeof REPLAY_PREFIXES)[]): PolicyStatement =>
    allow(
      's3',
      [action],
      folders.map((folder) => stores.replays.arnForObjects(`${REPLAY_PREFIXES[folder]}*`)),
    );
  const listReplayFiles = (): PolicyStatement => allow('s3', ['ListBucket'], [stores.replays.bucketArn]);
  const queue = (name: string, ...actions: string[]): PolicyStatement => allow('sqs', actions, [queues.arnOf(name)]);
  const sendTo = (name: string): PolicyStatement => queue(name, 'SendMessage');
  const publish = (): PolicyStatement => allow('events', ['PutEvents'], [bus.eventBus.eventBusArn]);

  const stack = Stack.of(stores);
  const stackArns = [...new Set([stack, rootOf(stack)])].map(({ stackName }) =>
    stack.formatArn({ service: 'cloudformation', resource: 'stack', resourceName: `${stackName}/*` }),
  );

  // A wildcard, so that a role's size does not grow with the number of markets.
  const arrivals = arrivalsQueue('*');

  return {
    ingest: [
      partners('GetItem', 'Scan'),
      allow('s3', ['GetObject'], [stores.records.arnForObjects(ROSTERS)]),
      items('GetItem', 'entry', 'head', 'markets', 'format'),
      items('BatchGetItem', 'entry'),
      items('UpdateItem', 'rate', 'entry', 'shelf', 'depth'),
      sendTo(arrivals),
      sendTo('ticks'),
    ],
    query: [
      partners('GetItem', 'Scan'),
      items('GetItem', 'head', 'entry', 'batch', 'markets', 'format'),
      items('BatchGetItem', 'entry'),
      items('Query', 'batch', 'totals', 'sums', 'lines', 'shelf', 'figures', 'unserved', 'ended', 'fares'),
      queue(deadLetterQueue('*'), 'GetQueueAttributes'),
      items('UpdateItem', 'rate'),
      records('GetObject'),
    ],
    subscriptions: [
      partners('GetItem', 'Scan', 'UpdateItem'),
      items('GetItem', 'batch', 'markets', 'format'),
      items('UpdateItem', 'rate'),
      records('GetObject'),
      sendTo('webhooks'),
      sendTo('webhook-retries'),
    ],
    pages: [],
    ticker: [
      allow('cloudformation', ['DescribeStacks'], stackArns),
      sendTo('ticks'),
      items('GetItem', 'bookmark', 'head', 'format'),
      items('UpdateItem', 'bookmark', 'sums', 'markets', 'format'),
      items('Query', 'shelf', 'totals', 'sums', 'markets'),
      sendTo(arrivals),
    ],
    assignment: [
      partners('Scan'),
      queue(arrivals, 'ReceiveMessage', 'DeleteMessage'),
      sendTo(deadLetterQueue(arrivals)),
      items('GetItem', 'head', 'markets', 'format'),
      items('BatchGetItem', 'entry'),
      items('Query', 'batch', 'figures'),
      items('UpdateItem', 'head', 'batch', 'depth', 'figures', 'unserved', 'ended', 'fares'),
      records('GetObject', 'PutObject'),
      allow('s3', ['PutObject'], [stores.records.arnForObjects(`${MAP_PREFIX}*`)]),
      publish(),
    ],
    results: [
      partners('Scan'),
      items('GetItem', 'batch', 'format'),
      items('UpdateItem', 'batch', 'entry', 'totals', 'lines'),
      records('GetObject'),
      allow('s3', ['PutObject'], [stores.records.arnForObjects(PARTS)]),
      sendTo('results'),
      sendTo('webhooks'),
      sendTo('webhook-retries'),
    ],
    webhooks: [partners('GetItem', 'UpdateItem'), items('GetItem', 'format'), sendTo('webhook-retries')],
    'webhook-retries': [
      items('GetItem', 'format'),
      partners('GetItem', 'UpdateItem'),
      sendTo('webhook-retries'),
      sendTo(deadLetterQueue('webhook-retries')),
    ],
    'replay-planner': [
      items('GetItem', 'format'),
      listReplayFiles(),
      replayFiles('GetObject', 'trips'),
      replayFiles('PutObject', 'planned', 'reports'),
      sendTo('replays'),
      publish(),
    ],
    replay: [
      items('GetItem', 'format'),
      listReplayFiles(),
      replayFiles('GetObject', 'trips', 'work'),
      replayFiles('PutObject', 'work', 'reports'),
      items('Query', 'batch'),
      records('GetObject'),
      sendTo('replays'),
      publish(),
    ],
  };
}
