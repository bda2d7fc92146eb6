import { fromCents, minorUnitOf } from '../shared/market/money.ts';

export const NO_VALUE = '–';

export function decimal(value: number, digits = 0): string {
  return value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

/** Short enough for a headline figure, however long the market has run. */
export function total(value: number): string {
  if (Math.abs(value) < 1e7) return decimal(value);
  return value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 4 });
}

export const counted = (count: number, noun: string): string => `${decimal(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Rounded down, so that 100% means all. */
export function percent(part: number, whole: number): string {
  return whole > 0 ? `${Math.floor((1000 * part) / whole) / 10}%` : NO_VALUE;
}

/** Never rounded, so that it equals the statement. */
export function money(cents: number, currency: string): string {
  const digits = minorUnitOf(currency) === 1 && cents % 100 === 0 ? 0 : 2;
  const places = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return fromCents(cents).toLocaleString('en', { style: 'currency', currency, ...places });
}

/** To the second. */
export function minutes(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  return `${Math.floor(whole / 60)} min${whole % 60 === 0 ? '' : ` ${whole % 60} s`}`;
}

export function duration(seconds: number): string {
  if (seconds < 120) return `${decimal(Math.max(0, seconds))} s`;
  if (seconds < 7200) return `${decimal(seconds / 60)} min`;
  return seconds < 172_800 ? `${decimal(seconds / 3600)} h` : `${decimal(seconds / 86_400)} days`;
}

/** In the browser's time zone. */
export const timeOfDay = (time: number): string => new Date(time * 1000).toLocaleTimeString('en-GB');

/** With its date, unless that is today's. */
export function moment(time: number, now: number): string {
  const dateOf = (at: number): string => new Date(at * 1000).toLocaleDateString('en-GB', { dateStyle: 'medium' });
  return dateOf(time) === dateOf(now) ? timeOfDay(time) : `${dateOf(time)}, ${timeOfDay(time)}`;
}
