import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Duration, RemovalPolicy, Validations } from 'aws-cdk-lib';
import { Rule, Schedule } from 'aws-cdk-lib/aws-events';
import { LambdaFunction as LambdaTarget } from 'aws-cdk-lib/aws-events-targets';
import { type PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import {
  Architecture,
  Function as LambdaFunction,
  LoggingFormat,
  RecursiveLoop,
  Runtime,
  SystemLogLevel,
} from 'aws-cdk-lib/aws-lambda';
import { LogGroup, RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { Queue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { type Deployment, environmentOf } from '../shared/live/store/deployment.ts';
import { type FunctionName, type FunctionWiring, functions, handlerOf } from '../shared/live/wiring.ts';
import type { MarketsLayer } from './markets-layer.ts';
import type { Queues } from './queues.ts';
import type { RoadsLayer } from './roads-layer.ts';
import { copyOf, stagedCode } from './staging.ts';

export const EXPIRING_LOGS = { retention: RetentionDays.THREE_MONTHS, removalPolicy: RemovalPolicy.DESTROY };

export type Lambdas = ReadonlyMap<FunctionName, LambdaFunction>;

export interface LambdaProps {
  readonly deployment: Deployment;
  readonly marketsLayer: MarketsLayer;
  readonly roadsLayer: RoadsLayer;
  readonly queues: Queues;
  readonly grants: readonly PolicyStatement[];
  readonly concurrency: number;
}

/** One Lambda of the wiring, with its role, its log and its trigger. The API connects those that serve routes. */
export class Lambda extends Construct {
  readonly function: LambdaFunction;

  constructor(scope: Construct, name: FunctionName, props: LambdaProps) {
    super(scope, name);
    const { deployment, marketsLayer, roadsLayer, queues, grants, concurrency } = props;
    const { trigger, memoryMb, timeoutSeconds, triggersItself, readsRoads }: FunctionWiring = functions[name];
    const maps = readsRoads ? roadsLayer.layer : undefined;
    const bundle = dirname(createRequire(import.meta.url).resolve(`#bundles/${handlerOf(name)}`));
    const logGroup = new LogGroup(this, 'Logs', EXPIRING_LOGS);

    const role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    logGroup.grantWrite(role);
    for (const grant of grants) role.addToPolicy(grant);
    Validations.of(role).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason:
        "Its only wildcards are the objects under one prefix, this installation's market queues, and its stack's id.",
    });

    this.function = new LambdaFunction(this, 'Function', {
      description: `crossdispatch ${name}`,
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      code: stagedCode(this, copyOf(bundle)),
      handler: 'index.handler',
      memorySize: memoryMb,
      timeout: Duration.seconds(timeoutSeconds),
      layers: [marketsLayer.layer, ...(maps ? [maps] : [])],
      environment: {
        ...environmentOf(deployment),
        MARKETS_FILE: marketsLayer.path,
        ...(maps && { ROADS_FOLDER: roadsLayer.folder }),
      },
      // A schedule invokes it asynchronously, and then Lambda itself gives up on an event that keeps failing.
      deadLetterQueue: trigger.kind === 'schedule' ? queues.missedFirings : undefined,
      recursiveLoop: triggersItself ? RecursiveLoop.ALLOW : undefined,
      // Lambda's own three lines for each request say little that the access log does not. Those of a failure stay.
      ...(trigger.kind === 'http' && { loggingFormat: LoggingFormat.JSON, systemLogLevelV2: SystemLogLevel.WARN }),
      role,
      logGroup,
    });
    Validations.of(this.function).acknowledge({
      id: 'AwsSolutions-L1',
      reason: 'It runs the long-term release of Node that the bundles are tested on.',
    });

    if (trigger.kind === 'queue') this.#poll(queues.named(trigger.queue), trigger.batchSize, concurrency);
    if (trigger.kind === 'schedule') this.#schedule(trigger.everyMinutes, queues.missedFirings);
  }

  #poll(queue: Queue, batchSize: number, maxConcurrency: number): void {
    queue.grant(this.function, 'sqs:ReceiveMessage', 'sqs:DeleteMessage', 'sqs:GetQueueAttributes');
    this.function.addEventSourceMapping('Poller', {
      eventSourceArn: queue.queueArn,
      batchSize,
      maxConcurrency,
      reportBatchItemFailures: true,
    });
  }

  #schedule(everyMinutes: number, deadLetterQueue: Queue): void {
    new Rule(this, 'Schedule', {
      schedule: Schedule.rate(Duration.minutes(everyMinutes)),
      targets: [new LambdaTarget(this.function, { deadLetterQueue })],
    });
  }
}
