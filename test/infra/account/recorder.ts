/** The one endpoint that the bundles see. It notes each call in IAM's terms, and hands it to an emulator. */
import { createServer, request as forward } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { arn, STACK_ID } from './cloudformation.ts';

/** By service, the permissions that a request needs. */
const needs = {
  dynamodb(operation, input, stack) {
    const tables = input.RequestItems ? Object.entries(input.RequestItems) : [[input.TableName, input]];
    return tables.map(([table, part]) => {
      const partitionKey = stack.find(table).KeySchema[0].AttributeName;
      const queried = /^\S+ = (:\w+)/.exec(part.KeyConditionExpression)?.[1];
      const values = queried
        ? [part.ExpressionAttributeValues[queried]]
        : (part.Keys ?? [part.Key ?? part.Item]).map((key) => key?.[partitionKey]);
      const leadingKeys = operation === 'Scan' ? [] : values.map((value) => value.S);
      return { action: `dynamodb:${operation}`, resource: arn('dynamodb', `table/${table}`), leadingKeys };
    });
  },
  sqs: (operation, { QueueUrl }, stack) => [
    { action: `sqs:${operation.replace(/Batch$/, '')}`, resource: stack.find(QueueUrl).attributes.Arn },
  ],
  events: (operation, { Entries }) =>
    Entries.map(({ EventBusName = 'default' }) => ({
      action: `events:${operation}`,
      resource: arn('events', `event-bus/${EventBusName}`),
    })),
};

function s3Needs({ method, url }) {
  const [, bucket, key] = /^\/([^/?]+)\/?([^?]*)/.exec(url);
  if (!key) return [{ action: 's3:ListBucket', resource: `arn:aws:s3:::${bucket}` }];
  const action = { GET: 'GetObject', HEAD: 'GetObject', PUT: 'PutObject', POST: 'PutObject', DELETE: 'DeleteObject' };
  return [{ action: `s3:${action[method]}`, resource: `arn:aws:s3:::${bucket}/${decodeURIComponent(key)}` }];
}

function cloudFormationNeeds(body) {
  const { Action, StackName } = Object.fromEntries(new URLSearchParams(String(body)));
  return [{ action: `cloudformation:${Action}`, resource: STACK_ID.replace('Crossdispatch', StackName) }];
}

function needsOf(service, request, body, stack) {
  if (service === 's3') return s3Needs(request);
  if (service === 'cloudformation') return cloudFormationNeeds(body);
  return needs[service](request.headers['x-amz-target'].split('.')[1], JSON.parse(body), stack);
}

/** Each Lambda's access key id is its name. */
export function createRecorder(stack, endpoints, calls) {
  const emulators = {
    dynamodb: endpoints.dynamo,
    sqs: endpoints.sqsAndS3,
    s3: endpoints.sqsAndS3,
    events: endpoints.eventBridge,
    cloudformation: endpoints.cloudFormation,
  };
  return createServer(async (request, response) => {
    const { method, url, headers } = request;
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    const [, lambda, service] = /Credential=([^/]+)\/\d+\/[^/]+\/([^/]+)/.exec(headers.authorization);
    calls.push(...needsOf(service, request, body, stack).map((call) => ({ lambda, ...call })));

    forward(emulators[service] + url, { method, headers }, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    })
      .on('error', () => response.destroy())
      .end(body);
  });
}
