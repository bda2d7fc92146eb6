/** Brings a synthesized stack up on this machine. It reads the template and its assets, and never the wiring. */
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { CreateTableCommand, waitUntilTableExists } from '@aws-sdk/client-dynamodb';
import { CreateBucketCommand } from '@aws-sdk/client-s3';
import { CreateQueueCommand } from '@aws-sdk/client-sqs';
import { createGateway } from '../../../cli/sandbox/gateway.ts';
import { listen } from '../../../cli/sandbox/loopback.ts';
import { runPoller } from '../../../cli/sandbox/triggers.ts';
import { installationIn } from '../../../shared/live/outputs.ts';
import { servicesFor } from '../../../shared/live/services.ts';
import { send } from '../../../shared/live/store/queues.ts';
import { recordingTelemetry } from '../../support/sandbox.ts';
import { resolveTemplate } from './cloudformation.ts';
import { createEventBridge } from './event-bridge.ts';
import { callsByLambdaItself, startLambda } from './lambda.ts';
import { createRecorder } from './recorder.ts';

export async function deploy({ template, assetFolder }) {
  const stack = resolveTemplate(template);
  const installation = installationIn({ Crossdispatch: stack.outputs });
  const queueName = ({ attributes }) => attributes.Ref.replace(installation.deployment.queueUrlPrefix, '');
  const seen = { calls: callsByLambdaItself(stack), published: [], routeKeys: new Set() };

  const thread = new Worker(new URL('../../../cli/sandbox/emulator-thread.ts', import.meta.url));
  const [emulators] = await once(thread, 'message');
  const sendTo = (queue, event) => send(operator, queueName(queue), [{ body: JSON.stringify(event) }]);
  const eventBridge = await listen(createEventBridge(stack, sendTo, seen.published));
  const endpoints = { ...emulators, eventBridge: eventBridge.url };
  const operator = servicesFor({ ...installation, endpoints }, recordingTelemetry());
  await createStores(stack, operator);

  const recorder = await listen(createRecorder(stack, endpoints, seen.calls));
  const running = new Map(
    stack.all('Lambda::Function').map((lambda) => [lambda, startLambda(stack, lambda, assetFolder, recorder.url)]),
  );
  const invoke = (name, event) => running.get(stack.find(name)).invoke(event);

  const gateway = await listen(
    createGateway((_, event) => {
      const { RouteKey, Target } = stack.all('ApiGatewayV2::Route').find((route) => route.RouteKey === event.routeKey);
      seen.routeKeys.add(RouteKey);
      return invoke(stack.find(Target.replace('integrations/', '')).IntegrationUri, event);
    }),
  );
  const stopping = new AbortController();
  const pollers = stack.all('Lambda::EventSourceMapping').map(({ EventSourceArn, BatchSize, FunctionName }) => {
    const source = { queue: queueName(stack.find(EventSourceArn)), batchSize: BatchSize };
    return runPoller(operator, source, (event) => invoke(FunctionName, event), stopping.signal);
  });

  return {
    ...seen,
    stack,
    url: gateway.url,
    lambdas: [...running.values()],
    /** The services of an operator's command, found through the stack's outputs. Its calls are not recorded. */
    operator,
    async fireSchedules() {
      const targets = stack.all('Events::Rule').flatMap((rule) => (rule.ScheduleExpression ? rule.Targets : []));
      await Promise.all(targets.map(({ Arn }) => invoke(Arn, { 'detail-type': 'Scheduled Event' })));
    },
    async stop() {
      stopping.abort();
      await Promise.all([gateway.close(), ...[...running.values()].map((lambda) => lambda.stop()), ...pollers]);
      await Promise.all([recorder.close(), eventBridge.close(), thread.terminate()]);
    },
  };
}

async function createStores(stack, { dynamo, s3, sqs }) {
  for (const { id: TableName, AttributeDefinitions, KeySchema, BillingMode } of stack.all('DynamoDB::Table')) {
    await dynamo.send(new CreateTableCommand({ TableName, AttributeDefinitions, KeySchema, BillingMode }));
    await waitUntilTableExists({ client: dynamo, minDelay: 0.02, maxDelay: 0.1, maxWaitTime: 10 }, { TableName });
  }
  for (const { attributes } of stack.all('S3::Bucket'))
    await s3.send(new CreateBucketCommand({ Bucket: attributes.Ref }));
  for (const { QueueName, VisibilityTimeout = 30 } of stack.all('SQS::Queue')) {
    await sqs.send(new CreateQueueCommand({ QueueName, Attributes: { VisibilityTimeout: String(VisibilityTimeout) } }));
  }
}
