import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { DEFAULT_AREA } from '../../cli/sandbox/sandbox.ts';
import { routeKeyOf } from '../../shared/live/api/route.ts';
import { FALLBACK_LAMBDA, routes } from '../../shared/live/api/routes/index.ts';
import { installationIn } from '../../shared/live/outputs.ts';
import { parseMarkets } from '../../shared/market/config.ts';
import { arn, nameOf, resolveTemplate } from './account/cloudformation.ts';
import { admits, grantsIn } from './account/iam.ts';
import { cdkJson, ROOT, synthesize } from './synthesize.ts';

// The market of cdk.json, and 49 with the longest names and batches allowed.
const markets = [
  ...cdkJson.context.markets,
  ...Array.from({ length: 49 }, (_, i) => ({
    name: `market-${i}`.padEnd(24, 'x'),
    area: DEFAULT_AREA,
    batchSeconds: 3600,
  })),
];
const folder = mkdtempSync(join(tmpdir(), 'crossdispatch-'));
afterAll(() => rmSync(folder, { recursive: true }));
const { text, template, report } = await synthesize(folder, {
  markets,
  retentionDays: '60',
  alarmEmail: 'operator@example.com',
  runbookUrl: 'https://example.com/runbook',
});
const stack = resolveTemplate(template);
const size = (value) => JSON.stringify(value).length;

describe('a stack of fifty markets', () => {
  it("passes the CDK's template validation and cdk-nag's AWS Solutions rules", () => {
    expect(report.pluginReports.flatMap(({ violations }) => violations)).toEqual([]);
  });

  it("fits CloudFormation's limits", () => {
    expect(Object.keys(template.Resources).length).toBeLessThanOrEqual(500);
    expect(Object.keys(template.Outputs).length).toBeLessThanOrEqual(200);
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(1_000_000);
  });

  it('fits the limits of IAM, Lambda and SQS', () => {
    for (const { PolicyDocument } of stack.all('IAM::Policy')) expect(size(PolicyDocument)).toBeLessThan(10_240);
    for (const { Environment } of stack.all('Lambda::Function')) expect(size(Environment)).toBeLessThan(4096);
    for (const { QueueName } of stack.all('SQS::Queue')) expect(QueueName).toMatch(/^[\w-]{1,80}$/);
  });

  it("fits CloudWatch's limits", () => {
    for (const { Period, EvaluationPeriods, AlarmDescription } of stack.all('CloudWatch::Alarm')) {
      expect(Period % 60).toBe(0);
      expect(Period * EvaluationPeriods).toBeLessThanOrEqual(86_400);
      expect(AlarmDescription.length).toBeLessThanOrEqual(1024);
    }
    const { widgets } = JSON.parse(stack.all('CloudWatch::Dashboard')[0].DashboardBody);
    const counts = widgets.map(({ properties }) => properties.metrics.length);
    expect(Math.max(...counts)).toBeLessThanOrEqual(500);
    expect(counts.reduce((sum, count) => sum + count)).toBeLessThanOrEqual(2500);
  });

  it("reserves no concurrency, and its queues cannot ask for more than a new account's 10", () => {
    for (const lambda of stack.all('Lambda::Function')) expect(lambda.ReservedConcurrentExecutions).toBeUndefined();
    const most = stack.all('Lambda::EventSourceMapping').map(({ ScalingConfig }) => ScalingConfig.MaximumConcurrency);
    expect(most.reduce((sum, count) => sum + count)).toBeLessThanOrEqual(10);
  });

  it("lets the webhook retries, and nothing else, past Lambda's loop detection", () => {
    const allowed = stack.all('Lambda::Function').filter(({ RecursiveLoop }) => RecursiveLoop === 'Allow');
    expect(allowed.map(({ Description }) => Description)).toEqual(['crossdispatch webhook-retries']);
  });

  it("gives outputs from which the operator's commands read every market", () => {
    const installation = installationIn({ Crossdispatch: stack.outputs });
    expect(installation.markets).toEqual(parseMarkets(markets));
    expect(installation.deployment.retentionDays).toBe(60);
  });
});

describe('what is stored', () => {
  const stateful = ['DynamoDB::Table', 'S3::Bucket', 'SQS::Queue']
    .flatMap(stack.all)
    .filter(({ QueueName }) => !/market-\d|missed-firings/.test(QueueName));

  // CloudFormation replaces a resource whose id or name changes. A new one may join this list, and none may leave it.
  it('keeps its logical ids and names', () => {
    const names = stateful.map(({ id, QueueName, TableName, BucketName }) => [
      id,
      QueueName ?? TableName ?? BucketName ?? 'unnamed',
    ]);
    expect(Object.fromEntries(names)).toEqual({
      DispatchStoresMarkets8EBD8A54: 'unnamed',
      DispatchStoresPartners38645122: 'unnamed',
      DispatchStoresRecords02433ED6: 'unnamed',
      DispatchStoresReplays9028A2D9: 'unnamed',
      DispatchQueuesdeadreplaysCE5551C1: 'crossdispatch-1f2e3d4c-dead-replays',
      DispatchQueuesreplays295AD85A: 'crossdispatch-1f2e3d4c-replays',
      DispatchQueuesdeadticksE3D665C7: 'crossdispatch-1f2e3d4c-dead-ticks',
      DispatchQueuesticks39D96A89: 'crossdispatch-1f2e3d4c-ticks',
      DispatchQueuesdeadresultsCC6626C4: 'crossdispatch-1f2e3d4c-dead-results',
      DispatchQueuesresults4F55F32F: 'crossdispatch-1f2e3d4c-results',
      DispatchQueuesdeadwebhooks5651B566: 'crossdispatch-1f2e3d4c-dead-webhooks',
      DispatchQueueswebhooks4A142C9B: 'crossdispatch-1f2e3d4c-webhooks',
      DispatchQueuesdeadwebhookretries92BEC34C: 'crossdispatch-1f2e3d4c-dead-webhook-retries',
      DispatchQueueswebhookretries797E6591: 'crossdispatch-1f2e3d4c-webhook-retries',
      DispatchQueuesdeadarrivalsnyc92C5FB4F: 'crossdispatch-1f2e3d4c-dead-arrivals-nyc',
      DispatchQueuesarrivalsnyc4A0BF1A4: 'crossdispatch-1f2e3d4c-arrivals-nyc',
    });
  });

  it('is retained', () => {
    for (const { DeletionPolicy, UpdateReplacePolicy } of stateful) {
      expect([DeletionPolicy, UpdateReplacePolicy]).toEqual([expect.stringMatching(/^Retain/), 'Retain']);
    }
  });

  it('is encrypted, and its tables can be restored to any second', () => {
    for (const queue of stack.all('SQS::Queue')) expect(queue.SqsManagedSseEnabled).toBe(true);
    for (const bucket of stack.all('S3::Bucket')) expect(bucket.BucketEncryption).toBeDefined();
    for (const table of stack.all('DynamoDB::Table')) {
      expect(table).toMatchObject({
        SSESpecification: { SSEEnabled: true },
        PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true },
        DeletionProtectionEnabled: true,
      });
    }
  });

  it('expires, with records outlasting their index', () => {
    const { deployment } = installationIn({ Crossdispatch: stack.outputs });
    expect(stack.find(deployment.marketsTable).TimeToLiveSpecification).toEqual({
      AttributeName: 'expiresAt',
      Enabled: true,
    });
    expect(stack.find(deployment.recordsBucket).LifecycleConfiguration.Rules).toContainEqual({
      Prefix: 'batches/',
      ExpirationInDays: 65,
      Status: 'Enabled',
    });
    for (const { RetentionInDays } of stack.all('Logs::LogGroup')) expect(RetentionInDays).toBe(90);
  });

  it('can be committed only by the assignment Lambda, and deleted by none', () => {
    const grants = grantsIn(stack);
    const writers = grants.filter(({ action, resource }) => /Update|Put/.test(action) && /Markets/.test(resource));
    const ofHeads = writers.filter(({ leadingKey }) => leadingKey === undefined || leadingKey === 'head#*');
    expect(ofHeads.map(({ lambda }) => lambda)).toEqual(['assignment']);
    expect(grants.filter(({ action }) => /\*|Delete(Item|Object)|BatchWrite/.test(action))).toEqual([]);
  });
});

describe('messages and events', () => {
  const watched = stack
    .all('CloudWatch::Alarm')
    .filter(({ MetricName, Threshold }) => MetricName === 'ApproximateNumberOfMessagesVisible' && Threshold === 0)
    .map(({ Dimensions }) => arn('sqs', Dimensions[0].Value));

  it('die only into a queue that an alarm watches', () => {
    for (const { QueueName, RedrivePolicy, attributes } of stack.all('SQS::Queue')) {
      // Arrivals are moved only by the Lambda, however many batches fail.
      if (/\d\w*-arrivals-/.test(QueueName)) expect(RedrivePolicy).toBeUndefined();
      else expect(watched).toContain(RedrivePolicy?.deadLetterTargetArn ?? attributes.Arn);
    }
    for (const target of stack.all('Events::Rule').flatMap(({ Targets }) => Targets)) {
      const { RedrivePolicy, DeadLetterConfig } = stack.find(target.Arn);
      // The same queue as for what its target takes and then fails on.
      expect(target.DeadLetterConfig.Arn).toBe(RedrivePolicy?.deadLetterTargetArn ?? DeadLetterConfig.TargetArn);
      expect(watched).toContain(target.DeadLetterConfig.Arn);
    }
  });

  it("are admitted by each rule's target and by its dead-letter queue", () => {
    for (const { Targets, attributes } of stack.all('Events::Rule')) {
      for (const target of Targets.flatMap(({ Arn, DeadLetterConfig }) => [Arn, DeadLetterConfig.Arn])) {
        expect(admits(stack, stack.find(target), 'events', attributes.Arn), target).toBe(true);
      }
    }
  });

  it('fail one by one, and stay out of sight for as long as their Lambda can run', () => {
    for (const { FunctionResponseTypes, EventSourceArn, FunctionName } of stack.all('Lambda::EventSourceMapping')) {
      expect(FunctionResponseTypes).toEqual(['ReportBatchItemFailures']);
      expect(stack.find(EventSourceArn).VisibilityTimeout).toBeGreaterThan(stack.find(FunctionName).Timeout);
    }
  });
});

describe('the API', () => {
  it('leads each route to its Lambda, which admits it and answers before the gateway gives up', () => {
    const served = stack.all('ApiGatewayV2::Route').map(({ ApiId, RouteKey, Target }) => {
      const lambda = stack.find(stack.find(Target.replace('integrations/', '')).IntegrationUri);
      const source = arn('execute-api', `${ApiId}/$default/${RouteKey.replace(' ', '')}`);
      expect(admits(stack, lambda, 'apigateway', source), RouteKey).toBe(true);
      expect(lambda.Timeout).toBeLessThan(30);
      return [RouteKey, nameOf(lambda)];
    });
    const declared = routes.map((route) => [routeKeyOf(route), route.lambda]);
    expect(Object.fromEntries(served)).toEqual({ ...Object.fromEntries(declared), $default: FALLBACK_LAMBDA });
  });

  it('keeps callers with no key to a low rate, and to a Lambda that can reach nothing', () => {
    const keyless = routes.filter(({ access }) => access === 'public');
    expect(new Set([...keyless.map(({ lambda }) => lambda), FALLBACK_LAMBDA])).toEqual(new Set(['pages']));
    expect(grantsIn(stack).filter(({ lambda, action }) => lambda === 'pages' && !action.startsWith('logs:'))).toEqual(
      [],
    );
    const [{ RouteSettings }] = stack.all('ApiGatewayV2::Stage');
    for (const key of [...keyless.map(routeKeyOf), '$default']) expect(RouteSettings[key].ThrottlingRateLimit).toBe(10);
  });

  it('is throttled, and logs each request', () => {
    expect(stack.all('ApiGatewayV2::Stage')).toMatchObject([
      {
        DefaultRouteSettings: { ThrottlingRateLimit: 1000, ThrottlingBurstLimit: 1000 },
        AccessLogSettings: { Format: expect.stringContaining('$context.requestId') },
      },
    ]);
  });
});

describe('the alarms', () => {
  const alarms = stack.all('CloudWatch::Alarm');

  it('each link to an entry of the runbook that says what to check and what to do, and no entry is spare', () => {
    const [, ...entries] = readFileSync(join(ROOT, 'docs/runbook.md'), 'utf8').split(/^### /m);
    for (const entry of entries) expect(entry).toMatch(/\*\*Check\.\*\*.*\*\*Do\.\*\*/s);
    const onlyInConsole = ['webhook-failing', 'the-upgrade-is-not-complete'];
    const kinds = entries.map((entry) => entry.split('\n')[0]);
    expect(kinds).toEqual(expect.arrayContaining(onlyInConsole));
    const links = kinds.flatMap((kind) => (onlyInConsole.includes(kind) ? [] : `https://example.com/runbook#${kind}`));
    expect(new Set(alarms.map(({ AlarmDescription }) => AlarmDescription.split(' ').at(-1)))).toEqual(new Set(links));
  });

  it('notify a topic that lets CloudWatch publish, and has the address subscribed', () => {
    const [{ id }] = stack.all('SNS::Topic');
    for (const { AlarmActions } of alarms) expect(AlarmActions).toEqual([id]);
    expect(stack.all('SNS::TopicPolicy')[0].PolicyDocument.Statement).toContainEqual(
      expect.objectContaining({ Effect: 'Allow', Principal: { Service: 'cloudwatch.amazonaws.com' }, Resource: id }),
    );
    expect(stack.all('SNS::Subscription')).toMatchObject([{ TopicArn: id, Endpoint: 'operator@example.com' }]);
  });

  it('take silence from any market as a stall', () => {
    const stalls = alarms.filter(({ TreatMissingData }) => TreatMissingData === 'breaching');
    expect(stalls.map(({ AlarmName }) => AlarmName)).toEqual(
      markets.map(({ name }) => `Crossdispatch/market-stalled/${name}`),
    );
  });
});
