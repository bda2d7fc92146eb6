import type { APIGatewayProxyEventV2 } from 'aws-lambda';
import type { z } from 'zod';
import { plainly } from '../../input-error.ts';
import { LIMITS } from './limits.ts';
import { type Issue, Problem, problemWith } from './problem.ts';

export function bytesOf({ body = '', isBase64Encoded }: APIGatewayProxyEventV2): Buffer {
  return Buffer.from(body, isBase64Encoded ? 'base64' : 'utf8');
}

/** The body as JSON, whatever its content type claims. Undefined if there is none. */
export function readJson(event: APIGatewayProxyEventV2): unknown {
  const bytes = bytesOf(event);
  if (bytes.length > LIMITS.bodyBytes)
    throw new Problem('too-large', `A body may be at most ${LIMITS.bodyBytes} bytes.`);
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return text.trim() === '' ? undefined : JSON.parse(text);
  } catch (error) {
    throw new Problem('malformed-json', `The body is not JSON in UTF-8: ${(error as Error).message}`);
  }
}

/** A parameter with no value counts as absent, so that `?cursor=` can start a loop. */
export function readQuery({ queryStringParameters = {} }: APIGatewayProxyEventV2): unknown {
  return Object.fromEntries(Object.entries(queryStringParameters).filter(([, value]) => value !== ''));
}

export function check<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const { data, issues } = examine(schema, value);
  if (issues.length === 0) return data!;
  if (value === undefined) throw new Problem('invalid-request', 'The request needs a JSON body.');
  throw problemWith('invalid-request', issues);
}

/** A whole body is a union only as "one item, or an array of them", and it shows which of the two was meant. */
export function examine<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
): { data?: z.output<Schema>; issues: Issue[] } {
  const { data, error } = schema.safeParse(value, { error: plainly });
  const issues = (error?.issues ?? []).flatMap((issue) =>
    issue.code === 'invalid_union' && issue.path.length === 0 ? issue.errors[Array.isArray(value) ? 1 : 0]! : issue,
  );
  return { data, issues };
}
