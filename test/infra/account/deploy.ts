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
import { createCloudFormation, nameOf, resolveTemplate } from './cloudformation.ts';
import { createEventBridge } from './event-bridge.ts';
import { callsByLambdaItself, startLambda } from './lambda.ts';
import { createRecorder } from './recorder.ts';

/** A synthesized app, ready to be deployed. */
export const releaseOf = ({ template, assetFolder }) => ({ stack: resolveTemplate(template), assetFolder });

export async function deploy(first) {
  const { stack } = first;
  const installation = installationIn({ Crossdispatch: stack.outputs });
  const queueName = ({ attributes }) => attributes.Ref.replace(installation.deployment.queueUrlPrefix, '');
  const seen = { calls: callsByLambdaItself(stack), published: [], routeKeys: new Set() };
  /** What a deploy changes: the stack's status, its routes and outputs, and what each invocation runs. */
  const state = {
    status: 'CREATE_COMPLETE',
    changedAt: new Date(),
    stack,
    pick: (_name) => ({ configuration: first, code: first }),
  };
  const releases = [first];

  const thread = new Worker(new URL('../../../cli/sandbox/emulator-thread.ts', import.meta.url));
  const [emulators] = await once(thread, 'message');
  const sendTo = (queue, event) => send(operator, queueName(queue), [{ body: JSON.stringify(event) }]);
  const eventBridge = await listen(createEventBridge(stack, sendTo, seen.published));
  const cloudFormation = await listen(createCloudFormation(() => state));
  const endpoints = { ...emulators, eventBridge: eventBridge.url };
  const operator = servicesFor({ ...installation, endpoints }, recordingTelemetry());
  await createStores(stack, operator);
  await createQueues(stack, operator);

  const anyStack = { find: (name) => releases.map((release) => release.stack.find(name)).find(Boolean) };
  const recorder = await listen(
    createRecorder(anyStack, { ...endpoints, cloudFormation: cloudFormation.url }, seen.calls),
  );
  const lambdas = [];
  const running = new Map();
  function invoke(name, event) {
    const lambda = stack.find(name);
    const picked = state.pick(nameOf(lambda));
    const key = [lambda.id, releases.indexOf(picked.configuration), releases.indexOf(picked.code)].join();
    if (!running.has(key)) {
      running.set(key, startLambda(lambda.id, picked, recorder.url));
      lambdas.push(running.get(key));
    }
    return running.get(key).invoke(event);
  }

  const gateway = await listen(
    createGateway((_, event) => {
      const routeFor = (key) => state.stack.all('ApiGatewayV2::Route').find(({ RouteKey }) => RouteKey === key);
      const { RouteKey, Target } = routeFor(event.routeKey) ?? routeFor('$default');
      seen.routeKeys.add(RouteKey);
      const { IntegrationUri } = state.stack.find(Target.replace('integrations/', ''));
      return invoke(IntegrationUri, { ...event, routeKey: RouteKey });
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
    state,
    endpoints,
    url: gateway.url,
    /** Each is started by its first invocation. */
    lambdas,
    /** The services of an operator's command, found through the stack's outputs. Its calls are not recorded. */
    operator,
    /** Makes another release's queues, after which `state.pick` may give that release. */
    async prepare(release) {
      releases.push(release);
      await createQueues(release.stack, operator);
    },
    /** The next invocation of this Lambda gets a new process, which remembers nothing. */
    coldStart(name) {
      for (const [key, lambda] of running) if (lambda.name === name) running.delete(key);
    },
    async fireSchedules() {
      const targets = stack.all('Events::Rule').flatMap((rule) => (rule.ScheduleExpression ? rule.Targets : []));
      await Promise.all(targets.map(({ Arn }) => invoke(Arn, { 'detail-type': 'Scheduled Event' })));
    },
    async stop() {
      stopping.abort();
      await gateway.close();
      await Promise.all(pollers);
      await Promise.all(lambdas.map((lambda) => lambda.stop()));
      await Promise.all([recorder.close(), eventBridge.close(), cloudFormation.close(), thread.terminate()]);
    },
  };
}

async function createStores(stack, { dynamo, s3 }) {
  for (const { id: TableName, AttributeDefinitions, KeySchema, BillingMode } of stack.all('DynamoDB::Table')) {
    await dynamo.send(new CreateTableCommand({ TableName, AttributeDefinitions, KeySchema, BillingMode }));
    await waitUntilTableExists({ client: dynamo, minDelay: 0.02, maxDelay: 0.1, maxWaitTime: 10 }, { TableName });
  }
  for (const { attributes } of stack.all('S3::Bucket'))
    await s3.send(new CreateBucketCommand({ Bucket: attributes.Ref }));
}

/** SQS leaves a queue that exists as it is. */
async function createQueues(stack, { sqs }) {
  for (const { QueueName, VisibilityTimeout = 30 } of stack.all('SQS::Queue')) {
    await sqs.send(new CreateQueueCommand({ QueueName, Attributes: { VisibilityTimeout: String(VisibilityTimeout) } }));
  }
}
