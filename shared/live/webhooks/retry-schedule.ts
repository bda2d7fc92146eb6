const MINUTE = 60;
const HOUR = 3600;

/** The wait before each retry: about a day in all. */
const WAITS = [5, 30, 2 * MINUTE, 10 * MINUTE, 30 * MINUTE, HOUR, 2 * HOUR, 4 * HOUR, 8 * HOUR, 8 * HOUR];

export const MAX_ATTEMPTS = WAITS.length + 1;

/** The wait after a number of failed attempts. `jitter`, from 0 to 1, spreads it by a fifth either way. */
export function waitAfter(attempts: number, jitter: number, retryAfter: number): number {
  return Math.max(WAITS[attempts - 1]! * (0.8 + 0.4 * jitter), Math.min(retryAfter, 8 * HOUR));
}

/** A `Retry-After` header, which holds seconds or a date, as seconds. 0 if it is absent or makes no sense. */
export function parseRetryAfter(header: string | undefined, now: number): number {
  if (header === undefined) return 0;
  const seconds = /^\d+$/.test(header) ? Number(header) : Date.parse(header) / 1000 - now;
  return Number.isNaN(seconds) ? 0 : Math.max(0, seconds);
}
