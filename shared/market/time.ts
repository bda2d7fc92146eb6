/** Inside the service, time is epoch seconds, to the millisecond. Partners see RFC 3339. */
export const toTimestamp = (time: number): string => new Date(Math.round(time * 1000)).toISOString();

export function toOptionalTimestamp(time: number | undefined): string | undefined {
  return time === undefined ? undefined : toTimestamp(time);
}

export const DAY = 86_400;

/** The first multiple of `batchSeconds` after `time`. */
export const closeAfter = (time: number, batchSeconds: number): number =>
  (Math.floor(time / batchSeconds) + 1) * batchSeconds;

/** What closed a batch: `b_t`, `b_n`, or more messages than the batch before it could take. */
export type Cause = 'time' | 'depth' | 'backlog';
