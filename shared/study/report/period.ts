import { formatTime } from '../trips/notation/dates.ts';
import { timeZoneOf } from '../trips/notation/time-zones.ts';
import { quantile } from './figures.ts';

export const HOUR = 3600;
export const DAY = 24 * HOUR;

/** Long enough for a fleet to come on duty, and for most of the first trips to end and free their workers. */
const WARM_UP_SECONDS = 1800;

/** The stretch that holds the tasks, leaving out the few whose dates lie far from the rest. */
export interface Period {
  readonly first: number;
  /** The end of the warm-up. What arrives earlier counts in no finding. */
  readonly from: number;
  readonly last: number;
}

/** A short replay gives up a quarter of itself at most, in whole minutes. */
export function periodOf(tasks: readonly { readonly time: number }[]): Period {
  const times = tasks.map(({ time }) => time);
  const [early, late] = [quantile(times, 0.01), quantile(times, 0.99)];
  const slack = Math.max(HOUR, (late - early) / 4);
  const first = times.find((time) => time >= early - slack) ?? 0;
  const last = times.findLast((time) => time <= late + slack) ?? 0;
  return { first, from: first + Math.min(WARM_UP_SECONDS, 60 * Math.floor((last - first) / 4 / 60)), last };
}

export function describePeriod({ first, last }: Period, timeZone: string | undefined): string {
  const { clockAt } = timeZoneOf(timeZone);
  const [start, end] = [formatTime(clockAt(first)).slice(0, 16), formatTime(clockAt(last)).slice(0, 16)];
  const text = `${start} to ${end.startsWith(start.slice(0, 10)) ? end.slice(11) : end}`;
  // Synthetic times count from 0, and have no date.
  return [text.replace('1970-01-01 ', ''), timeZone].filter(Boolean).join(', ');
}

export function timeOfDay(time: number): number {
  return ((time % DAY) + DAY) % DAY;
}

export function clock(time: number): string {
  return new Date(timeOfDay(time) * 1000).toISOString().slice(11, 16);
}
