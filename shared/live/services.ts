import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';
import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { EventBridgeClient } from '@aws-sdk/client-eventbridge';
import { S3Client } from '@aws-sdk/client-s3';
import { SQSClient } from '@aws-sdk/client-sqs';
import { DynamoDBDocumentClient } from '@aws-sdk/lib-dynamodb';
import type { Roads } from '../engine/roads/index.ts';
import type { Market } from '../market/config.ts';
import { readRoadsFile } from '../roads-file.ts';
import type { Demonstration } from './console-data/demonstration.ts';
import { systemClock } from './store/clock.ts';
import { type Deployment, deploymentFrom } from './store/deployment.ts';
import type { Clients, Store } from './store/store.ts';
import { cloudWatchTelemetry, type Telemetry } from './telemetry.ts';
import type { DescribeStack } from './upgrade/cloudformation.ts';
import { readMarketsFiles } from './upgrade/markets-files.ts';
import { createTransport, type Transport } from './webhooks/transport.ts';

/** All that a handler can reach outside itself. Lambda, the sandbox and the fault simulation each supply their own. */
export interface Services extends Store, Telemetry {
  /** As they are declared. To run one, take it through `marketInForce`. */
  readonly markets: ReadonlyMap<string, Market>;
  readonly transport: Transport;
  /** The market's map, if it has one. On AWS, only the Lambdas that the wiring gives the maps to may ask. */
  readonly roadsOf: (market: Market) => Roads | undefined;
  /** Present while the sandbox runs its demo. */
  readonly demo?: Demonstration;
  /** What stands in for CloudFormation, where there is none. Only the ticker asks. */
  readonly describeStack?: DescribeStack;
}

export interface Endpoints {
  readonly dynamo: string;
  readonly sqsAndS3: string;
  readonly eventBridge: string;
}

export interface Location {
  readonly region: string;
  readonly deployment: Deployment;
  readonly markets: readonly Market[];
  /** A sandbox's emulators. Without them, the SDK finds AWS and its credentials as usual. */
  readonly endpoints?: Endpoints;
}

/** In a sandbox, all the Lambdas share the clients that each would have to itself. */
const LOCAL_POOL = { httpAgent: { maxSockets: 256 } };

function createClients({ endpoints, region }: Location): Clients {
  const config = (endpoint?: string): object => ({
    region,
    maxAttempts: 4,
    // The SDK's default is to wait for ever, which would spend a Lambda's whole timeout on one dead connection.
    requestHandler: {
      connectionTimeout: 3000,
      requestTimeout: 10_000,
      throwOnRequestTimeout: true,
      ...(endpoint && LOCAL_POOL),
    },
    ...(endpoint && {
      endpoint,
      credentials: { accessKeyId: 'local', secretAccessKey: 'local' },
    }),
  });
  return {
    dynamo: DynamoDBDocumentClient.from(new DynamoDBClient(config(endpoints?.dynamo))),
    // Left to itself, this client follows the queue URL's host even when the environment names an endpoint.
    sqs: new SQSClient({ ...config(endpoints?.sqsAndS3), useQueueUrlAsEndpoint: false }),
    s3: new S3Client({ ...config(endpoints?.sqsAndS3), forcePathStyle: endpoints !== undefined }),
    eventBridge: new EventBridgeClient(config(endpoints?.eventBridge)),
  };
}

/** A sandbox has no stack, and must never ask AWS for one. */
const NO_STACK = { status: 'DELETE_COMPLETE', changedAt: 0, outputs: [] };

/** Each map is opened once, when it is first needed. */
function mapsIn(folder: string): Services['roadsOf'] {
  const opened = new Map<string, Roads>();
  return ({ roads }) => {
    if (roads === undefined) return undefined;
    if (!opened.has(roads)) opened.set(roads, readRoadsFile(resolve(folder, roads)));
    return opened.get(roads);
  };
}

export function servicesFor(location: Location, telemetry: Telemetry, roadsFolder = '.'): Services {
  return {
    ...createClients(location),
    ...telemetry,
    deployment: location.deployment,
    markets: new Map(location.markets.map((market) => [market.name, market])),
    clock: systemClock,
    randomBytes,
    roadsOf: mapsIn(roadsFolder),
    ...(location.endpoints && { describeStack: () => Promise.resolve(NO_STACK) }),
    transport: createTransport({ allowLoopback: location.endpoints !== undefined }),
  };
}

/** The services of a Lambda, from the environment that the stack gives it. */
export function servicesFrom(environment: NodeJS.ProcessEnv): Services {
  // A file in a layer, because the environment's 4 KB would hold only a few markets.
  const markets = readMarketsFiles(environment.MARKETS_FILE!);
  const deployment = deploymentFrom(environment);
  const location = { region: environment.AWS_REGION!, deployment, markets };
  return servicesFor(location, cloudWatchTelemetry(deployment.name), environment.ROADS_FOLDER);
}
