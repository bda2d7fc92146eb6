import { InputError } from '../../input-error.ts';
import { clockOf, DAY_SECONDS, DateReader, formatTime, startOfDay, timeOfNumber } from './notation/dates.ts';
import { type TimeZone, timeZoneOf } from './notation/time-zones.ts';
import { quoted } from './wording.ts';

/** Epoch seconds. `from` is inside the window and `to` is not. */
export interface TimeWindow {
  readonly from: number;
  readonly to: number;
}

/**
 * The window that `--from` and `--to` name. A bare time of day falls on the other flag's day or, failing that, on the
 * day that starts at `mainDay()`.
 */
export async function parseWindow(
  typed: { readonly from?: string; readonly to?: string; readonly timeZone?: string },
  mainDay: () => Promise<number>,
): Promise<TimeWindow> {
  const local = timeZoneOf(typed.timeZone);
  const [fromClock, toClock] = [typed.from, typed.to].map((text = '') =>
    /^[\d.]*$/.test(text) ? undefined : clockOf(text.trim(), local),
  );
  let from = typed.from !== undefined && !fromClock ? parseMoment('--from', typed.from, local) : -Infinity;
  let to = typed.to !== undefined && !toClock ? parseMoment('--to', typed.to, local) : Infinity;
  const dayOf = async (time: number): Promise<number> =>
    startOfDay(local.clockAt(Number.isFinite(time) ? time : await mainDay()));

  if (fromClock) from = fromClock.zone.timeAt((await dayOf(to - 1)) + fromClock.seconds);
  if (toClock) {
    const reading = (await dayOf(from)) + toClock.seconds;
    to = toClock.zone.timeAt(reading);
    if (to < from) to = toClock.zone.timeAt(reading + DAY_SECONDS);
  }
  if (to <= from) {
    throw new InputError('--to must be later than --from. To read one whole day, give the next date as --to.');
  }
  return { from, to };
}

/** The day with a date such as "2024-01-31", in a zone or in UTC. It lasts 23 or 25 hours when the clocks change. */
export function dayWindow(date: string, timeZone?: string): TimeWindow {
  const [zone, midnight] = [timeZoneOf(timeZone), Date.parse(date) / 1000];
  return { from: zone.timeAt(midnight), to: zone.timeAt(midnight + DAY_SECONDS) };
}

/** Chooses the times of one file that fall in the window, and refuses a window that misses them all. */
export function windowFilter(file: string, options: { readonly window?: TimeWindow; readonly timeZone?: string }) {
  const { from, to } = options.window ?? { from: -Infinity, to: Infinity };
  const seen = { first: Infinity, last: -Infinity, anyInside: false };
  return {
    admits(time: number): boolean {
      if (time < seen.first) seen.first = time;
      if (time > seen.last) seen.last = time;
      const isInside = time >= from && time < to;
      seen.anyInside ||= isInside;
      return isInside;
    },
    requireAny(): void {
      if (seen.anyInside || seen.first > seen.last) return;
      const [first, last] = [seen.first, seen.last].map((time) =>
        formatTime(timeZoneOf(options.timeZone).clockAt(time)),
      );
      const span = `${first} to ${last} ${options.timeZone ?? 'UTC'}`;
      throw new InputError(`${file}: nothing falls between --from and --to. The file runs from ${span}.`);
    },
  };
}

function parseMoment(flag: string, typed: string, zone: TimeZone): number {
  const text = typed.trim().replace(/^(20\d\d)(\d\d)(\d\d)$/, '$1-$2-$3');
  const dates = new DateReader();
  const time = /^\d+(\.\d+)?$/.test(text) ? timeOfNumber(Number(text), zone) : dates.read(text, zone);
  if (dates.guessed !== undefined) {
    throw new InputError(`${flag}: ${quoted(text)} could have the day or the month first. Write it like 2024-01-31.`);
  }
  if (Number.isFinite(time)) return time;
  const examples = '2024-01-31, "2024-01-31 18:00", 18:00 or epoch seconds';
  throw new InputError(`${flag}: ${quoted(typed)} is not a time such as ${examples}.`);
}
