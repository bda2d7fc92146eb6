import type { APIGatewayProxyEventV2, APIGatewayProxyStructuredResultV2 } from 'aws-lambda';
import { z } from 'zod';
import { seatOf } from '../partners/seats.ts';
import type { Services } from '../services.ts';
import { requireSetting } from '../store/market-settings.ts';
import { UpgradePending } from '../store/upgrade.ts';
import { requireAccess } from './access.ts';
import { authenticate, marketFor } from './admit.ts';
import { id } from './fields.ts';
import { Problem } from './problem.ts';
import { checkRate } from './rates.ts';
import { check, readJson, readQuery } from './read-request.ts';
import { type Call, matchPath, type Route, routeKeyOf, Text } from './route.ts';
import { routes } from './routes/index.ts';

export type Response = APIGatewayProxyStructuredResultV2;

const HEADERS = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };
const pathSchema = z.object({ id });

/** Checks a request against its route, from the cheapest refusal to the dearest, and answers it. */
export async function serve(services: Services, event: APIGatewayProxyEventV2): Promise<Response> {
  const at = services.clock.now();
  const route = routes.find((candidate) => routeKeyOf(candidate) === event.routeKey);
  if (!route) throw noRoute(event);

  const call: { -readonly [Key in keyof Call]?: Call[Key] } = { services, at, headers: event.headers };
  const parameters = event.pathParameters ?? {};
  if (route.access !== 'public') {
    call.partner = await authenticate(services, event.headers.authorization);
    await checkRate({ services, partner: call.partner }, 'requests', 1);
    if (parameters.market !== undefined) {
      call.market = await marketFor(services, call.partner, parameters.market, route);
      call.seat = seatOf(call.partner, call.market);
      if (route.access === 'member') requireSetting(services, call.market, 'exchange');
      if (route.access !== 'partner') requireAccess(call.market, call.seat, route.access, route.summary.toLowerCase());
    }
  }
  if (parameters.id !== undefined) call.id = check(pathSchema, { id: decode(parameters.id) }).id;
  if (route.query) call.query = check(route.query, readQuery(event));
  if (route.body) call.body = route.readBody ? route.readBody(event) : check(route.body, readJson(event));

  return respond(route, await route.handle(call as Call<unknown, Record<string, unknown>>));
}

export function problemResponse({ document, headers }: Problem): Response {
  return {
    statusCode: document.status,
    headers: { ...HEADERS, 'content-type': 'application/problem+json', ...headers },
    body: JSON.stringify(document),
  };
}

function respond({ status }: Route, answer: unknown): Response {
  const text =
    answer instanceof Text ? answer : new Text(JSON.stringify(answer), { 'content-type': 'application/json' });
  const { content } = text;
  const body =
    typeof content === 'string' ? { body: content } : { body: content.toString('base64'), isBase64Encoded: true };
  return { statusCode: text.status ?? status, headers: { ...HEADERS, ...text.headers }, ...body };
}

/** No id holds a percent sign, so decoding one that the gateway has decoded already does no harm. */
function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

function noRoute({ rawPath, requestContext }: APIGatewayProxyEventV2): Error {
  const methods: string[] = routes.flatMap((route) => (matchPath(route, rawPath) ? route.method : []));
  // A deploy brings the code first, and then the gateway's route to it.
  if (methods.includes(requestContext.http.method)) return new UpgradePending();
  const allow = methods.join(', ');
  if (allow) return new Problem('method-not-allowed', `This path takes ${allow}.`, { headers: { allow } });
  return new Problem('not-found', 'There is no such route. GET /v1/openapi.json lists them.');
}
