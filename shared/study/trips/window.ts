import { InputError } from '../../input-error.ts';
import { DAY_SECONDS, DateReader, formatTime, secondsOfDay, timeOfNumber } from './tables/dates.ts';
import { quoted } from './tables/row.ts';

/** Epoch seconds. `from` is inside the window and `to` is not. */
export interface TimeWindow {
  readonly from: number;
  readonly to: number;
}

export const ALL_TIME: TimeWindow = { from: -Infinity, to: Infinity };

/**
 * The window that `--from` and `--to` name. A bare time of day falls on the other flag's day or, failing that, on the
 * day that starts at `mainDay()`.
 */
export async function parseWindow(
  typed: { readonly from?: string; readonly to?: string },
  mainDay: () => Promise<number>,
): Promise<TimeWindow> {
  const fromClock = secondsOfDay(typed.from?.trim() ?? '');
  const toClock = secondsOfDay(typed.to?.trim() ?? '');
  let from = typed.from !== undefined && Number.isNaN(fromClock) ? parseMoment('--from', typed.from) : -Infinity;
  let to = typed.to !== undefined && Number.isNaN(toClock) ? parseMoment('--to', typed.to) : Infinity;

  if (!Number.isNaN(fromClock)) from = (Number.isFinite(to) ? startOfDay(to - 1) : await mainDay()) + fromClock;
  if (!Number.isNaN(toClock)) {
    to = (Number.isFinite(from) ? startOfDay(from) : await mainDay()) + toClock;
    if (to < from) to += DAY_SECONDS;
  }
  if (to <= from) {
    throw new InputError('--to must be later than --from. It is not included, so one day ends at the next date.');
  }
  return { from, to };
}

export function startOfDay(time: number): number {
  return Math.floor(time / DAY_SECONDS) * DAY_SECONDS;
}

/** The refusal of a window that misses a whole file, whose times run from `first` to `last`. */
export function emptyWindow(file: string, first: number, last: number): InputError {
  const span = `${formatTime(first)} to ${formatTime(last)} UTC`;
  return new InputError(`${file}: nothing falls between --from and --to. The file runs from ${span}.`);
}

function parseMoment(flag: string, typed: string): number {
  const text = typed.trim().replace(/^(20\d\d)(\d\d)(\d\d)$/, '$1-$2-$3');
  const dates = new DateReader();
  const time = /^\d+(\.\d+)?$/.test(text) ? timeOfNumber(Number(text)) : dates.read(text);
  if (dates.guessed !== undefined) {
    throw new InputError(`${flag}: ${quoted(text)} could have the day or the month first. Write it like 2024-01-31.`);
  }
  if (Number.isFinite(time)) return time;
  throw new InputError(`${flag}: ${quoted(typed)} is not like 2024-01-31, "2024-01-31 18:00", 18:00 or epoch seconds`);
}
