import { CfnOutput, Stack } from 'aws-cdk-lib';
import type { IHttpStage } from 'aws-cdk-lib/aws-apigatewayv2';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import { Construct } from 'constructs';
import { InputError } from '../shared/input-error.ts';
import { outputsOf } from '../shared/live/outputs.ts';
import type { Deployment } from '../shared/live/store/deployment.ts';
import { arrivalsQueue, functionNames } from '../shared/live/wiring.ts';
import { Alarms } from './alarms.ts';
import { Api } from './api.ts';
import { Bus } from './bus.ts';
import { Dashboard } from './dashboard.ts';
import { grantsOn } from './grants.ts';
import { Lambda } from './lambda.ts';
import { MarketsLayer } from './markets-layer.ts';
import { Queues } from './queues.ts';
import { RoadsLayer } from './roads-layer.ts';
import { type CrossdispatchProps, parseProps } from './settings.ts';
import { Stores } from './stores.ts';

/** One installation of the service. Once it is deployed, keep its id and its place: the data is tied to them. */
export class Crossdispatch extends Construct {
  /** The base URL of the partner API. */
  readonly url: string;
  /** The API's stage, to map a domain of your own to. */
  readonly apiStage: IHttpStage;
  /** Every alarm notifies it. */
  readonly alarmTopic: ITopic;

  constructor(scope: Construct, id: string, props: CrossdispatchProps) {
    super(scope, id);
    const settings = parseProps(props);
    const { markets, retentionDays, concurrency } = settings;
    const stack = Stack.of(this);
    if (stack.node.findAll().some((other) => other instanceof Crossdispatch && other !== this)) {
      throw new InputError('a stack can hold one Crossdispatch, because its queues and metrics are named by the stack');
    }

    const stores = new Stores(this, 'Stores', settings);
    const queues = new Queues(this, 'Queues', settings);
    const bus = new Bus(this, 'Bus', { queues });
    const deployment: Deployment = {
      name: stack.stackName,
      marketsTable: stores.markets.tableName,
      partnersTable: stores.partners.tableName,
      recordsBucket: stores.records.bucketName,
      replaysBucket: stores.replays.bucketName,
      bus: bus.eventBus.eventBusName,
      queueUrlPrefix: queues.urlPrefix,
      retentionDays,
    };

    const roadsLayer = new RoadsLayer(this, 'Roads', settings);
    const marketsLayer = new MarketsLayer(this, 'Markets', roadsLayer);
    // No Lambda may learn of a new market before its queue exists.
    marketsLayer.node.addDependency(...markets.map(({ name }) => queues.named(arrivalsQueue(name))));
    const grants = grantsOn({ stores, queues, bus });
    const shared = { deployment, marketsLayer, roadsLayer, queues, concurrency };
    const lambdas = new Map(
      functionNames.map((name) => {
        const lambda = new Lambda(this, name, { ...shared, grants: grants[name] });
        return [name, lambda.function];
      }),
    );
    const api = new Api(this, 'Api', { ...settings, lambdas });

    const watched = { ...settings, api, lambdas, queues };
    new Dashboard(this, 'Dashboard', watched);
    this.alarmTopic = new Alarms(this, 'Alarms', watched).topic;
    this.apiStage = api.stage;
    this.url = api.httpApi.apiEndpoint;

    new CfnOutput(this, 'Url', { value: this.url });
    new CfnOutput(this, 'ReplaysBucket', { value: deployment.replaysBucket });
    for (const [name, value] of Object.entries(
      outputsOf({ url: this.url, region: stack.region, deployment, markets }),
    )) {
      new CfnOutput(this, name, { value: stack.toJsonString(value) });
    }
  }
}
