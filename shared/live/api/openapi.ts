import { OpenAPIRegistry, OpenApiGeneratorV31, type RouteConfig } from '@asteasolutions/zod-to-openapi';
import { z } from 'zod';
import { eventTypes } from '../../market/events.ts';
import { restrictions } from './access.ts';
import { id } from './fields.ts';
import { LIMITS } from './limits.ts';
import { type ProblemCode, problemSchema, statusOf } from './problem.ts';
import type { Route } from './route.ts';
import { eventSchemas } from './routes/events.ts';

const json = (schema: z.ZodType): { 'application/json': { schema: z.ZodType } } => ({ 'application/json': { schema } });

/** The partner API, described by the very schemas that check its requests. */
export function openApiDocument(routes: readonly Route[]): object {
  const registry = new OpenAPIRegistry();
  registry.registerComponent('securitySchemes', 'key', { type: 'http', scheme: 'bearer' });
  for (const route of routes) if (route.answer) registry.registerPath(operation(route, route.answer));
  for (const type of eventTypes) registry.registerWebhook(webhook(type));
  return new OpenApiGeneratorV31(registry.definitions).generateDocument({
    openapi: '3.1.0',
    info: {
      title: 'crossdispatch partner API',
      version: '1',
      description:
        'Post tasks and workers, and hear of assignments by webhook or from the event feed. ' +
        `A body may be at most ${LIMITS.bodyBytes} bytes. Any request that changes a market is safe to send again.`,
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url: '/' }],
    security: [{ key: [] }],
  });
}

function operation(route: Route, answer: z.ZodType): RouteConfig {
  const { name, method, path, summary, description, access, body, query, status, alsoAnswers } = route;
  const params = z.object({
    ...(path.includes('{market}') && { market: z.string() }),
    ...(path.includes('{id}') && { id }),
  });
  const content = { ...json(answer), ...(alsoAnswers && { [alsoAnswers]: { schema: z.string() } }) };
  return {
    operationId: name,
    method: method.toLowerCase() as RouteConfig['method'],
    path,
    summary,
    description:
      [access !== 'public' && access !== 'partner' && `Only ${restrictions[access].who} may call it.`, description]
        .filter(Boolean)
        .join(' ') || undefined,
    request: { params, query, body: body && { required: !body.safeParse(undefined).success, content: json(body) } },
    responses: { [status]: { description: status === 202 ? 'Queued.' : 'Done.', content }, ...problems(route) },
  };
}

function problems({ path, body, query, problems = [] }: Route): RouteConfig['responses'] {
  const codes = new Set<ProblemCode>(['unauthenticated', 'rate-limited', 'unavailable', ...problems]);
  if (path.includes('{market}')) codes.add('forbidden').add('not-found');
  if (body || query || path.includes('{id}')) codes.add('invalid-request');
  if (body) codes.add('malformed-json').add('too-large');
  const headers = z.object({ 'Retry-After': z.string().describe('Seconds to wait.') });
  return Object.fromEntries(
    [...Map.groupBy(codes, statusOf)].map(([status, group]) => [
      status,
      {
        description: group.map((code) => `\`${code}\``).join(' or '),
        content: { 'application/problem+json': { schema: problemSchema } },
        ...((status === 429 || status === 503) && { headers }),
      },
    ]),
  );
}

function webhook(type: (typeof eventTypes)[number]): RouteConfig {
  const schema = eventSchemas[type];
  return {
    operationId: `on${schema.meta()!.id}`,
    method: 'post',
    path: type,
    summary: schema.shape.data.description,
    security: [],
    request: {
      headers: z.object({
        'webhook-id': z.string().describe("The event's id, the same on every attempt."),
        'webhook-timestamp': z.string().describe('When this attempt was made, in epoch seconds.'),
        'webhook-signature': z.string().describe('Standard Webhooks signatures, one for each valid secret.'),
      }),
      body: { required: true, content: json(schema) },
    },
    responses: {
      '2XX': { description: 'Received. Anything else, a redirect included, is tried again for about a day.' },
      410: { description: 'Disables the webhook until it is set again.' },
    },
  };
}
