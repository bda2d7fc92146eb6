import { STATUS_CODES } from 'node:http';
import { z } from 'zod';

/** Every way in which a request can fail, and its status. Partners switch on these codes. */
const statuses = {
  'malformed-json': 400,
  'invalid-request': 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  'method-not-allowed': 405,
  'id-conflict': 409,
  'no-webhook': 409,
  'cursor-expired': 410,
  'too-large': 413,
  'period-too-long': 422,
  'rate-limited': 429,
  'over-capacity': 429,
  unavailable: 503,
} as const;

export type ProblemCode = keyof typeof statuses;

const fault = z.object({
  pointer: z.string().describe('A JSON pointer into the body, or the name of a parameter.'),
  index: z.int().optional().describe("The item's place in a posted array, from 0."),
  detail: z.string(),
});

export type Fault = z.infer<typeof fault>;

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.enum(Object.keys(statuses) as [ProblemCode]),
    detail: z.string(),
    errors: z.array(fault).optional(),
  })
  .meta({ id: 'Problem', description: 'An RFC 9457 problem document.' });

export const statusOf = (code: ProblemCode): number => statuses[code];

const MOST_FAULTS = 20;

/** An error that is answered as it is. Any other becomes a 503 that says nothing of its cause. */
export class Problem extends Error {
  readonly document: z.infer<typeof problemSchema>;
  readonly headers: Record<string, string>;

  constructor(code: ProblemCode, detail: string, extra: { errors?: Fault[]; headers?: Record<string, string> } = {}) {
    super(detail);
    const status = statusOf(code);
    this.document = { type: 'about:blank', title: STATUS_CODES[status]!, status, code, detail, errors: extra.errors };
    this.headers = extra.headers ?? {};
  }
}

export interface Issue {
  readonly path: readonly PropertyKey[];
  readonly message: string;
}

/** The issues of one item, as issues of the body that holds it at `path`. */
export function within(path: readonly number[], issues: readonly Issue[]): Issue[] {
  return issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] }));
}

export function describe({ path, message }: Issue): string {
  return [z.core.toDotPath([...path]), message].filter(Boolean).join(': ');
}

/** Names each bad field, and the item it is in if an array was posted. */
export function problemWith(code: ProblemCode, issues: readonly Issue[]): Problem {
  const errors = issues.slice(0, MOST_FAULTS).map(({ path, message }): Fault => {
    const index = typeof path[0] === 'number' ? path[0] : undefined;
    const detail =
      index === undefined
        ? describe({ path, message })
        : `item ${index}: ${describe({ path: path.slice(1), message })}`;
    return { pointer: path.map((part) => `/${String(part)}`).join(''), index, detail };
  });
  const others = issues.length > 1 ? ` (and ${issues.length - 1} more)` : '';
  return new Problem(code, errors[0]!.detail + others, { errors });
}

export function throwIfAny(code: ProblemCode, issues: readonly Issue[]): void {
  if (issues.length > 0) throw problemWith(code, issues);
}
