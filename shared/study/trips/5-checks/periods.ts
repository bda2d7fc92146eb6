import { medianOf } from '../median.ts';
import { formatTime } from '../notation/dates.ts';
import { timeZoneOf } from '../notation/time-zones.ts';

type Timed = readonly { readonly time: number }[];

/** The partner is at work around each of its trips: for this many of its usual gaps, within these limits in seconds. */
const [GAPS, LEAST_REACH, MOST_REACH] = [5, 900, 3 * 3600];
/** A partner may well be idle in the quietest hours, but not while this share of the inner trips begin. */
const MOST_MISSED = 0.15;

/** A warning that the partner's times miss the inner fleet's, by a week or a time zone, which has the given `effect`. */
export function missedPeriod(
  { file, pickup: inner }: { readonly file: string; readonly pickup: Timed },
  outerFile: string,
  outer: Timed,
  effect: string,
  timeZone?: string,
): string | undefined {
  if (inner.length === 0 || outer.length === 0) return undefined;
  const [ours, theirs] = [timesOf(inner), timesOf(outer).filter((time, n, all) => time !== all[n - 1])];
  const gaps = Array.from(theirs.subarray(1), (time, n) => time - theirs[n]!);
  const usualGap = gaps.length > 0 ? medianOf(gaps, (gap) => gap) : Infinity;
  const reach = Math.min(MOST_REACH, Math.max(LEAST_REACH, GAPS * usualGap));
  let next = 0;
  const missed = ours.filter((time) => {
    while (theirs[next]! < time - reach) next++;
    return !(theirs[next]! <= time + reach);
  });
  if (missed.length <= MOST_MISSED * ours.length) return undefined;
  const span = (times: Float64Array): string =>
    [times[0]!, times.at(-1)!].map((time) => formatTime(timeZoneOf(timeZone).clockAt(time)).slice(0, -3)).join(' to ');
  const share = Math.round((100 * missed.length) / ours.length);
  return (
    `${outerFile} covers another period than ${file}: it has no trip near the time of ${share}% of that file's ` +
    `(${span(theirs)}, against ${span(ours)}). ${effect} Check the dates and time zones of both files.`
  );
}

function timesOf(items: Timed): Float64Array {
  return Float64Array.from(items, ({ time }) => time).sort();
}
