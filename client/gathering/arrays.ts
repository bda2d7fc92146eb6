/** The three routes that take arrays, and how an array's outcome is shared out among its items. */
import type { Problem, Queued, QueuedReports } from '../api.ts';
import { ApiError } from '../errors.ts';
import { URGENCY } from '../transport.ts';

export interface ArrayRoute {
  /** It follows the market's path. */
  readonly path: string;
  readonly query?: object;
  readonly urgency?: number;
}

/** By what the id of an item is the id of. */
export const ARRAY_ROUTES = {
  task: { path: '/tasks' },
  worker: { path: '/workers', query: { partial: true } },
  assignment: { path: '/answers', urgency: URGENCY.answer },
} as const satisfies Record<string, ArrayRoute>;

/** Those of tasks and answers have the same shape. */
export type ArrayAnswer = QueuedReports;

const STATUSES: Partial<Record<Problem['code'], number>> = {
  forbidden: 403,
  'not-found': 404,
  'id-conflict': 409,
  'over-capacity': 429,
};

/** What each item would have got by itself, when the API has taken the array. */
export function outcomesOf({ known = [], refused = [] }: ArrayAnswer, ids: readonly string[]): (Queued | ApiError)[] {
  const knownById = new Map(known.map((one) => [one.id, one]));
  const outcomes = ids.map((id): Queued | ApiError => {
    const standing = knownById.get(id);
    return standing ? { queued: 1, known: [standing] } : { queued: 1 };
  });
  for (const { index, detail, code } of refused) {
    outcomes[index] = new ApiError({ status: STATUSES[code] ?? 400, code, detail });
  }
  return outcomes;
}

/** By index, the error of each item that the API blames for refusing the array. */
export function blamedBy(error: unknown): Map<number | undefined, ApiError> {
  if (!(error instanceof ApiError)) return new Map();
  const { status, code } = error;
  const byItem = Map.groupBy(error.errors, ({ index }) => index);
  return new Map(
    [...byItem].map(([index, faults]) => {
      const errors = faults.map(({ pointer, detail }) => ({
        pointer: pointer.replace(/^\/\d+/, ''),
        detail: detail.replace(/^item \d+: /, ''),
      }));
      return [index, new ApiError({ status, code, detail: errors[0]!.detail, errors })];
    }),
  );
}

/** The result of a call that was given an array, once each of its items has had its own. */
export async function combine(calls: readonly Promise<Queued>[]): Promise<Queued> {
  const results = await Promise.allSettled(calls);
  const failures = results.flatMap((result, index) =>
    result.status === 'rejected' ? { index, error: result.reason as ApiError } : [],
  );
  const other = failures.find(({ error }) => !(error instanceof ApiError));
  if (other) throw other.error;
  if (failures[0]) {
    const errors = failures.flatMap(({ index, error }) =>
      (error.errors.length > 0 ? error.errors : [{ pointer: '', detail: error.detail }]).map(({ pointer, detail }) => ({
        pointer: `/${index}${pointer}`,
        index,
        detail: `item ${index}: ${detail}`,
      })),
    );
    const detail = `${errors[0]!.detail} (${calls.length - failures.length} of the ${calls.length} items were taken)`;
    throw new ApiError({ ...failures[0].error, detail, errors });
  }
  const known = results.flatMap((result) => (result.status === 'fulfilled' && result.value.known) || []);
  return { queued: calls.length, ...(known.length > 0 && { known }) };
}
