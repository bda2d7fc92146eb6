import type { APIGatewayProxyEventV2 } from 'aws-lambda';
import type { z } from 'zod';
import type { Market } from '../../market/config.ts';
import type { Seat } from '../../market/firms.ts';
import type { Services } from '../services.ts';
import type { Partner } from '../store/partner.ts';
import type { FunctionName } from '../wiring.ts';
import type { Access } from './access.ts';
import type { ProblemCode } from './problem.ts';

export const MARKET = '/v1/markets/{market}';

/** A request that has passed its route's checks. */
export interface Call<Body = unknown, Query = unknown> {
  readonly services: Services;
  /** Set unless the route is public. */
  readonly partner: Partner;
  /** These two are set if the path has `{market}`. */
  readonly market: Market;
  readonly seat: Seat;
  /** Set if the path has `{id}`. */
  readonly id: string;
  readonly body: Body;
  readonly query: Query;
  readonly headers: Readonly<Record<string, string | undefined>>;
  /** The request's stamp. */
  readonly at: number;
}

/** An answer that is not JSON, or is written out already. */
export class Text {
  readonly content: string | Buffer;
  readonly headers: Record<string, string>;
  /** In place of the route's own. */
  readonly status?: 304;

  constructor(content: string | Buffer, headers: { 'content-type': string } & Record<string, string>, status?: 304) {
    this.content = content;
    this.headers = headers;
    this.status = status;
  }
}

/** One declaration gives the gateway's route, the checks on a request, and the operation in the OpenAPI document. */
export interface Route<
  Body extends z.ZodType = z.ZodType,
  Query extends z.ZodObject = z.ZodObject,
  Answer extends z.ZodType = z.ZodType,
> {
  readonly name: string;
  readonly summary: string;
  readonly description?: string;
  readonly method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  readonly path: string;
  /** Routes are split between Lambdas by what they may touch. */
  readonly lambda: Extract<FunctionName, 'ingest' | 'query' | 'subscriptions' | 'pages'>;
  readonly access: Access;
  /** A market that has been removed refuses it. */
  readonly onlyIfDeclared?: true;
  readonly body?: Body;
  /** For a route that does not refuse all that fails `body`. What it returns is the call's body. */
  readonly readBody?: (event: APIGatewayProxyEventV2) => unknown;
  readonly query?: Query;
  readonly status: 200 | 202 | 302;
  /** A route without one is no part of the partner API, and is left out of its document. */
  readonly answer?: Answer;
  readonly alsoAnswers?: 'text/csv';
  /** Its own, beside those that any route can have. */
  readonly problems?: readonly ProblemCode[];
  handle(call: Call<z.output<Body>, z.output<Query>>): Promise<z.output<Answer> | Text>;
}

/** Ties the types of `handle` to the route's schemas. */
export function route<Body extends z.ZodType, Query extends z.ZodObject, Answer extends z.ZodType>(
  declared: Route<Body, Query, Answer>,
): Route {
  return declared as unknown as Route;
}

/** API Gateway's name for a route. */
export const routeKeyOf = ({ method, path }: Route): string => `${method} ${path}`;

/** The parameters of `path` if it fits the route's template, still percent-encoded. */
export function matchPath({ path: template }: Route, path: string): Record<string, string> | undefined {
  const pattern = template.replaceAll('.', '\\.').replace(/\{(\w+)\}/g, '(?<$1>[^/]+)');
  const match = new RegExp(`^${pattern}$`).exec(path);
  return match ? { ...match.groups } : undefined;
}
