import { ApiError, ConnectionError } from './errors.ts';

const FIRST_WAIT_SECONDS = 0.5;
/** It leaves an answer several tries within a usual accept timeout. */
const LONGEST_WAIT_SECONDS = 5;
/** Partners who were told the same `Retry-After` come back spread over this long. */
const SPREAD_SECONDS = 0.5;

/** Whether the same request could succeed later. It goes by the status, since a gateway's own errors have no code. */
export function isPassing(error: unknown): boolean {
  if (!(error instanceof ApiError)) return error instanceof ConnectionError;
  return error.status === 408 || error.status === 429 || error.status >= 500;
}

/** The seconds to wait after so many failures in a row, of which `error` was the last. `chance` is from 0 to 1. */
export function backOff(error: unknown, failures: number, chance: number): number {
  if (error instanceof ApiError && error.retryAfter) return error.retryAfter + SPREAD_SECONDS * chance;
  return Math.min(LONGEST_WAIT_SECONDS, FIRST_WAIT_SECONDS * 2 ** (failures - 1)) * (1 - chance / 2);
}
