import { CreateTableCommand, waitUntilTableExists } from '@aws-sdk/client-dynamodb';
import { CreateBucketCommand } from '@aws-sdk/client-s3';
import { CreateQueueCommand } from '@aws-sdk/client-sqs';
import type { Services } from '../../shared/live/services.ts';
import { DEFAULT_RETENTION_DAYS, type Deployment } from '../../shared/live/store/deployment.ts';
import { deadLetterQueue, queuesFor } from '../../shared/live/wiring.ts';

export const REGION = 'us-east-1';
const ACCOUNT = '000000000000';

export function localDeployment(sqsEndpoint: string): Deployment {
  return {
    name: 'sandbox',
    marketsTable: 'markets',
    partnersTable: 'partners',
    recordsBucket: 'records',
    replaysBucket: 'replays',
    bus: 'crossdispatch',
    queueUrlPrefix: `${sqsEndpoint}/${ACCOUNT}/`,
    retentionDays: DEFAULT_RETENTION_DAYS,
  };
}

/** Creates in the emulators what the stack creates on AWS. */
export async function provision(services: Services): Promise<void> {
  const { deployment, markets } = services;
  await createTable(services, deployment.marketsTable, ['pk', 'sk']);
  await createTable(services, deployment.partnersTable, ['id']);
  for (const Bucket of [deployment.recordsBucket, deployment.replaysBucket]) {
    await services.s3.send(new CreateBucketCommand({ Bucket }));
  }
  for (const [QueueName, { visibilitySeconds, maxReceives }] of queuesFor(markets.keys())) {
    await services.sqs.send(new CreateQueueCommand({ QueueName: deadLetterQueue(QueueName) }));
    const deadLetterTargetArn = `arn:aws:sqs:${REGION}:${ACCOUNT}:${deadLetterQueue(QueueName)}`;
    const RedrivePolicy = JSON.stringify({ deadLetterTargetArn, maxReceiveCount: maxReceives });
    const Attributes = { VisibilityTimeout: String(visibilitySeconds), ...(maxReceives && { RedrivePolicy }) };
    await services.sqs.send(new CreateQueueCommand({ QueueName, Attributes }));
  }
}

async function createTable({ dynamo }: Services, TableName: string, keys: string[]): Promise<void> {
  await dynamo.send(
    new CreateTableCommand({
      TableName,
      BillingMode: 'PAY_PER_REQUEST',
      AttributeDefinitions: keys.map((AttributeName) => ({ AttributeName, AttributeType: 'S' })),
      KeySchema: keys.map((AttributeName, i) => ({ AttributeName, KeyType: i === 0 ? 'HASH' : 'RANGE' })),
    }),
  );
  await waitUntilTableExists(
    { client: dynamo as never, minDelay: 0.02, maxDelay: 0.1, maxWaitTime: 10 },
    { TableName },
  );
}
