import { EventBridgeClient, PutEventsCommand } from '@aws-sdk/client-eventbridge';
import { SendMessageBatchCommand, SQSClient } from '@aws-sdk/client-sqs';
import { BatchGetCommand, DynamoDBDocumentClient } from '@aws-sdk/lib-dynamodb';
import { mockClient } from 'aws-sdk-client-mock';
import { expect, it } from 'vitest';
import { localDeployment } from '../../../../cli/sandbox/provision.ts';
import { servicesFor } from '../../../../shared/live/services.ts';
import { publish } from '../../../../shared/live/store/bus.ts';
import { send } from '../../../../shared/live/store/queues.ts';
import { readRows } from '../../../../shared/live/store/rows.ts';
import { recordingTelemetry } from '../../../support/sandbox.ts';

// The emulators never fail part of a call, so these answers are mocked.
const sqs = mockClient(SQSClient);
const eventBridge = mockClient(EventBridgeClient);
const dynamo = mockClient(DynamoDBDocumentClient);
const location = { region: 'us-east-1', deployment: localDeployment('http://127.0.0.1:1'), markets: [] };
const services = { ...servicesFor(location, recordingTelemetry()), clock: { now: () => 0, sleep: async () => {} } };
const inputs = (mock, command) => mock.commandCalls(command).map(({ args }) => args[0].input);

it('sends again only the messages that SQS failed', async () => {
  sqs.reset();
  sqs
    .on(SendMessageBatchCommand)
    .resolvesOnce({ Failed: [{ Id: '1' }] })
    .resolves({});
  await send(services, 'ticks', [{ body: '"a"' }, { body: '"b"' }, { body: '"c"' }]);
  const bodies = inputs(sqs, SendMessageBatchCommand).map(({ Entries }) =>
    Entries.map(({ MessageBody }) => MessageBody),
  );
  expect(bodies).toEqual([['"a"', '"b"', '"c"'], ['"b"']]);
});

it('fails, and does not loop, when SQS never takes a message', async () => {
  sqs.reset();
  sqs.on(SendMessageBatchCommand).resolves({ Failed: [{ Id: '0' }] });
  await expect(send(services, 'ticks', [{ body: '1' }])).rejects.toThrow('SendMessageBatch left 1 entries undone');
});

it('puts ten events at a time, and again those that failed', async () => {
  eventBridge
    .on(PutEventsCommand)
    .resolvesOnce({ FailedEntryCount: 1, Entries: [{}, { ErrorCode: 'ThrottlingException' }] })
    .resolves({});
  await publish(
    services,
    'Test',
    Array.from({ length: 11 }, (_, n) => ({ n })),
  );
  const sent = inputs(eventBridge, PutEventsCommand).map(({ Entries }) =>
    Entries.map(({ Detail }) => JSON.parse(Detail).n),
  );
  expect(sent).toEqual([[0, 1, 2, 3, 4, 5, 6, 7, 8, 9], [1], [10]]);
});

it('does not take a row that DynamoDB left unprocessed for one that is missing', async () => {
  const key = { pk: 'entry#nyc#task#t1', sk: '-' };
  dynamo
    .on(BatchGetCommand)
    .resolvesOnce({ Responses: { markets: [] }, UnprocessedKeys: { markets: { Keys: [key] } } })
    .resolves({ Responses: { markets: [{ ...key, v: 1, entry: '{"status":"assigned"}' }] } });
  expect(await readRows(services, 'nyc', ['task#t1', 'task#t2'])).toEqual([
    { entry: { status: 'assigned' }, isExpired: false },
  ]);
});
