import middy from '@middy/core';
import type { APIGatewayProxyEventV2 } from 'aws-lambda';
import { Problem } from '../shared/live/api/problem.ts';
import { problemResponse, type Response, serve } from '../shared/live/api/serve.ts';
import type { Services } from '../shared/live/services.ts';
import { UpgradePending } from '../shared/live/store/upgrade.ts';
import type { Handler } from './lambda.ts';

/** The HTTP Lambdas share this code. They differ in the routes that lead to them, and in what their roles allow. */
export function createHandler(services: Services): Handler<APIGatewayProxyEventV2, Response> {
  return middy<APIGatewayProxyEventV2, Response>()
    .onError((request) => {
      const { error, event } = request;
      if (error instanceof Problem) return problemResponse(error);
      if (error instanceof UpgradePending)
        return problemResponse(new Problem('unavailable', error.message, { headers: { 'retry-after': '30' } }));
      // Never the event itself: it holds the partner's key.
      const { requestId } = event.requestContext;
      services.log.error('A request failed', { route: event.routeKey, requestId, error });
      const detail = `The request may or may not have taken effect. Send it again. (Request ${requestId})`;
      return problemResponse(new Problem('unavailable', detail, { headers: { 'retry-after': '1' } }));
    })
    .handler((event) => serve(services, event));
}
