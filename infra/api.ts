import { type CfnResource, Names, Stack, Validations } from 'aws-cdk-lib';
import { AccessLogFormat } from 'aws-cdk-lib/aws-apigateway';
import {
  CfnRoute,
  type CfnStage,
  HttpApi,
  HttpIntegration,
  HttpIntegrationType,
  HttpStage,
  LogGroupLogDestination,
  PayloadFormatVersion,
} from 'aws-cdk-lib/aws-apigatewayv2';
import { ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { LogGroup } from 'aws-cdk-lib/aws-logs';
import { Construct } from 'constructs';
import { routeKeyOf } from '../shared/live/api/route.ts';
import { FALLBACK_LAMBDA, routes } from '../shared/live/api/routes/index.ts';
import { EXPIRING_LOGS, type Lambdas } from './lambda.ts';

/** No header and no path, so that a partner can put nothing of its own in the log. */
const ACCESS_LOG = {
  requestId: '$context.requestId',
  time: '$context.requestTimeEpoch',
  ip: '$context.identity.sourceIp',
  route: '$context.routeKey',
  status: '$context.status',
  milliseconds: '$context.responseLatency',
  error: '$context.integrationErrorMessage',
};

/** For each route that needs no key. It bounds what strangers can spend, and the Lambdas that they can take. */
const KEYLESS_LIMITS = { ThrottlingRateLimit: 10, ThrottlingBurstLimit: 50 };

export interface ApiProps {
  readonly lambdas: Lambdas;
  readonly requestsPerSecond: number;
}

/** The HTTP API: every route of the route table, and a default for the rest. */
export class Api extends Construct {
  readonly httpApi: HttpApi;
  readonly stage: HttpStage;

  constructor(scope: Construct, id: string, { lambdas, requestsPerSecond }: ApiProps) {
    super(scope, id);
    const { stackName } = Stack.of(this);
    this.httpApi = new HttpApi(this, 'Http', { apiName: stackName, createDefaultStage: false });

    // Logs under this prefix share one entry in the account's log policy, which has little room.
    const logGroupName = `/aws/vendedlogs/${stackName}/${Names.uniqueResourceName(this, { maxLength: 64 })}`;
    this.stage = new HttpStage(this, 'Stage', {
      httpApi: this.httpApi,
      autoDeploy: true,
      throttle: { rateLimit: requestsPerSecond, burstLimit: requestsPerSecond },
      accessLogSettings: {
        destination: new LogGroupLogDestination(new LogGroup(this, 'AccessLogs', { ...EXPIRING_LOGS, logGroupName })),
        format: AccessLogFormat.custom(JSON.stringify(ACCESS_LOG)),
      },
    });

    const table = [
      ...routes.map((route) => ({
        routeKey: routeKeyOf(route),
        lambda: route.lambda,
        isKeyless: route.access === 'public',
      })),
      { routeKey: '$default', lambda: FALLBACK_LAMBDA, isKeyless: true },
    ];
    const stage = this.stage.node.defaultChild as CfnStage;
    const keyless = table.filter(({ isKeyless }) => isKeyless);
    stage.routeSettings = Object.fromEntries(keyless.map(({ routeKey }) => [routeKey, KEYLESS_LIMITS]));
    for (const [name, served] of Map.groupBy(table, ({ lambda }) => lambda)) {
      const target = `integrations/${this.#integrate(name, lambdas.get(name)!).integrationId}`;
      for (const { routeKey, isKeyless } of served) {
        // The id follows from the key alone: a new id for the same key would collide with the old route in an upgrade.
        const route = new CfnRoute(this, routeKey, { apiId: this.httpApi.apiId, routeKey, target });
        // In an upgrade, a new route must not lead to code that does not know it yet.
        route.addResourceDependency(lambdas.get(name)!.node.defaultChild as CfnResource);
        // A stage cannot have settings for a route that does not exist yet.
        if (isKeyless) stage.node.addDependency(route);
      }
    }
    Validations.of(this).acknowledge({
      id: 'AwsSolutions-APIG4',
      reason: "The Lambdas check the partner's key on each request. An authorizer's cache would delay a revocation.",
    });
  }

  #integrate(name: string, lambda: IFunction): HttpIntegration {
    lambda.addPermission('Gateway', {
      principal: new ServicePrincipal('apigateway.amazonaws.com'),
      // The default route's ARN has no method and no path, so the usual */*/* would not match it.
      sourceArn: Stack.of(this).formatArn({ service: 'execute-api', resource: this.httpApi.apiId, resourceName: '*' }),
    });
    return new HttpIntegration(this, name, {
      httpApi: this.httpApi,
      integrationType: HttpIntegrationType.AWS_PROXY,
      integrationUri: lambda.functionArn,
      payloadFormatVersion: PayloadFormatVersion.VERSION_2_0,
    });
  }
}
