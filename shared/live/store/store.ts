import type { EventBridgeClient } from '@aws-sdk/client-eventbridge';
import type { S3Client } from '@aws-sdk/client-s3';
import type { SQSClient } from '@aws-sdk/client-sqs';
import type { DynamoDBDocumentClient } from '@aws-sdk/lib-dynamodb';
import type { Clock } from './clock.ts';
import type { Deployment } from './deployment.ts';

export interface Clients {
  readonly dynamo: DynamoDBDocumentClient;
  readonly sqs: SQSClient;
  readonly s3: S3Client;
  readonly eventBridge: EventBridgeClient;
}

type Log = (message: string, details: Record<string, unknown>) => void;

/** Messages are constants. What users wrote goes in the details, as JSON; keys and secrets go nowhere. */
export interface Logs {
  readonly info: Log;
  readonly warn: Log;
  readonly error: Log;
}

/** What it takes to read and write one installation's tables, buckets and queues. */
export interface Store extends Clients {
  readonly deployment: Deployment;
  readonly clock: Clock;
  /** Unguessable bytes, for keys, secrets, lease owners and jitter. */
  readonly randomBytes: (count: number) => Buffer;
  readonly log: Logs;
}
