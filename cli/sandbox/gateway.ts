import { randomUUID } from 'node:crypto';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { APIGatewayProxyEventV2 } from 'aws-lambda';
import { LIMITS } from '../../shared/live/api/limits.ts';
import { matchPath, type Route, routeKeyOf } from '../../shared/live/api/route.ts';
import { FALLBACK_LAMBDA, routes } from '../../shared/live/api/routes/index.ts';
import type { Response } from '../../shared/live/api/serve.ts';

export interface HttpRequest {
  readonly method: string;
  /** The path and the query. */
  readonly url: string;
  readonly headers: Record<string, string>;
  readonly body?: Buffer;
}

/** What API Gateway makes of a request: the Lambda it goes to, and that Lambda's event. */
export function toInvocation(request: HttpRequest): { lambda: Route['lambda']; event: APIGatewayProxyEventV2 } {
  const { method, url, headers, body } = request;
  const [, rawPath = '', rawQueryString = ''] = /^([^?]*)\??(.*)$/s.exec(url)!;
  const route = routes.find((candidate) => candidate.method === method && matchPath(candidate, rawPath));
  const query = new URLSearchParams(rawQueryString);
  const event = {
    version: '2.0',
    routeKey: route ? routeKeyOf(route) : '$default',
    rawPath,
    rawQueryString,
    headers,
    pathParameters: route && matchPath(route, rawPath),
    queryStringParameters: Object.fromEntries([...query.keys()].map((name) => [name, query.getAll(name).join(',')])),
    requestContext: { requestId: randomUUID(), http: { method, path: rawPath } },
    body: body?.toString('base64'),
    isBase64Encoded: true,
  };
  return { lambda: route?.lambda ?? FALLBACK_LAMBDA, event: event as APIGatewayProxyEventV2 };
}

/** Stands in for API Gateway. */
export function createGateway(invoke: (lambda: Route['lambda'], event: unknown) => Promise<unknown>): Server {
  return createServer(async (request, response) => {
    try {
      const headers = request.headers as Record<string, string>;
      const { lambda, event } = toInvocation({
        method: request.method!,
        url: request.url!,
        headers,
        body: await bodyOf(request),
      });
      const answer = (await invoke(lambda, event)) as Response;
      const body = Buffer.from(answer.body ?? '', answer.isBase64Encoded ? 'base64' : 'utf8');
      response.writeHead(answer.statusCode!, answer.headers as Record<string, string>).end(body);
    } catch {
      // The handler answers every error itself, so this is a client that hung up.
      response.destroy();
    }
  });
}

/** Keeps just enough of an oversized body for the handler to refuse it, and drops the rest as it comes. */
function bodyOf(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const parts: Buffer[] = [];
    let size = 0;
    request.on('error', reject).on('end', () => resolve(Buffer.concat(parts)));
    request.on('data', (part: Buffer) => {
      if (size > LIMITS.bodyBytes) return;
      parts.push(part);
      size += part.length;
      if (size > LIMITS.bodyBytes) resolve(Buffer.concat(parts));
    });
  });
}
