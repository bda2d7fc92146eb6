import { InputError } from '../../../input-error.ts';
import { quoted } from '../wording.ts';
import { respelled } from './date-spellings.ts';
import { isNamesake, type TimeZone, UTC, writtenZone } from './time-zones.ts';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export const DAY_SECONDS = 86_400;

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const DATE_THEN_CLOCK = /^(\w{1,9})([-/. ])(\w{1,9})[-/., ]{1,2}(\d{1,4})(?:(?:t|,? +)(.+))?$/;
const CLOCK = /^(\d\d?)(?:[:.h](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?)? ?(?:([ap])\.? ?m\b\.?)? ?(.*)$/;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(?:(\d\d)(\d{3})?)?$/;
const PLAIN_ISO = /^\d{4}-\d\d-\d\d[ T](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d$/;

/** Reads the dates of one file as epoch seconds. The machine's own zone plays no part. */
export class DateReader {
  /** How 01/02/2024 is read. Until it is known, it is taken as month first. */
  order: DateOrder | undefined;
  /** The first date that was read while its order was unknown. */
  guessed: string | undefined;
  private isStated: boolean;
  /** The outer parts of dates such as 24-03-14, of which either could be the year. */
  private readonly short = { firsts: new Set<string>(), thirds: new Set<string>(), example: '' };
  private lastDate = '-';
  private lastMidnight = 0;

  constructor(order?: DateOrder) {
    this.order = order;
    this.isStated = order !== undefined;
  }

  /**
   * Refuses a file whose dates could be in another order, or returns a warning if that is unlikely. Days change more
   * often than years, so the year likely comes first when the last part varies more. Where neither does, only a date
   * with dashes is often written so.
   */
  check(file: string, usual: DateOrder | undefined): string[] {
    const { firsts, thirds, example } = this.short;
    const doubt = `the date ${quoted(example)} could have the year first`;
    const advice = `Add --date-order ymd or --date-order ${this.order ?? 'dmy'}.`;
    if (thirds.size > firsts.size)
      throw new InputError(`${file}: ${doubt}, as its last part changes more often. ${advice}`);
    if (this.guessed !== undefined && this.order === undefined && usual !== 'mdy') {
      throw new InputError(
        `${file}: the date ${quoted(this.guessed)} could have the day or the month first, and no other date in the ` +
          'file settles it. Add --date-order dmy or --date-order mdy.',
      );
    }
    return thirds.size === firsts.size && /^\d\d-\d\d-/.test(example)
      ? [`${doubt}, and is read with it last. ${advice}`]
      : [];
  }

  /** Takes the order that a column's name states, unless one is known. */
  state(order: DateOrder): void {
    this.order ??= order;
    this.isStated = true;
  }

  /** NaN when the text is not a date. `zone` is for a time that names none. */
  read(text: string, zone: TimeZone = UTC): number {
    if (!PLAIN_ISO.test(text)) {
      if (text.length > 100) return Number.NaN;
      const plain = text.normalize('NFKC').toLowerCase();
      const time = this.readAnyOrder(plain, text, zone);
      return Number.isNaN(time) ? this.readAnyOrder(respelled(plain), text, zone) : time;
    }
    if (!text.startsWith(this.lastDate)) {
      this.lastDate = text.slice(0, 10);
      this.lastMidnight = midnight(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
    }
    return zone.timeAt(this.lastMidnight + pairAt(text, 11) * 3600 + pairAt(text, 14) * 60 + pairAt(text, 17));
  }

  private readAnyOrder(plain: string, text: string, zone: TimeZone): number {
    const parts = DATE_THEN_CLOCK.exec(plain);
    if (!parts) return Number.NaN;
    const [, first = '', mark = '', second = '', third = '', written = '0:00'] = parts;
    const clock = clockOf(written, zone);
    return clock ? clock.zone.timeAt(this.dayOf([first, second, third], mark, text) + clock.seconds) : Number.NaN;
  }

  private dayOf([first, second, third]: [string, string, string], mark: string, text: string): number {
    if (/^\d{4}$/.test(first)) return midnight(Number(first), monthOf(second), Number(third));

    if (/^\d\d$/.test(first) && third.length === 2) {
      const yearFirst = midnight(2000 + Number(first), monthOf(second), Number(third));
      if (this.order === 'ymd') return yearFirst;
      if (!this.isStated && !Number.isNaN(yearFirst)) {
        this.short.firsts.add(first);
        this.short.thirds.add(third);
        this.short.example ||= text;
      }
    }

    const year = third.length === 2 ? 2000 + Number(third) : third.length === 4 ? Number(third) : Number.NaN;
    const dayFirst = midnight(year, monthOf(second), Number(first));
    const monthFirst = midnight(year, monthOf(first), Number(second));
    if (/[a-z]/.test(first)) return monthFirst;
    if (/[a-z]/.test(second) || Object.is(dayFirst, monthFirst)) return dayFirst;

    if (this.order === 'ymd') return Number.NaN;

    // Nobody who writes dates with dots puts the month first.
    if (mark === '.' || Number.isNaN(monthFirst)) this.order ??= 'dmy';
    else if (Number.isNaN(dayFirst)) this.order ??= 'mdy';
    if (this.order === undefined) this.guessed ??= text;
    return this.order === 'dmy' ? dayFirst : monthFirst;
  }
}

/** Reads a time of day such as "18:00", "6pm" or "18:00:05.2-05:00". `local` is its zone when it names none. */
export function clockOf(text: string, local: TimeZone): { seconds: number; zone: TimeZone } | undefined {
  const parts = CLOCK.exec(text.normalize('NFKC').toLowerCase());
  if (!parts) return undefined;
  const [, hours, minutes, secondsText = '0', half, zoneText] = parts;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const minute = Number(minutes ?? (half ? 0 : Number.NaN));
  const second = Number(secondsText.replace(',', '.'));
  const seconds = hour * 3600 + minute * 60 + second;
  if ((half && Number(hours) > 12) || minute > 59 || second >= 61 || !(seconds <= DAY_SECONDS)) return undefined;
  const zone = zoneText ? writtenZone(zoneText) : local;
  // An abbreviation that several zones share can only be the zone that the user has named.
  if (zone === 'unclear') return local === UTC ? undefined : { seconds, zone: local };
  return zone && { seconds, zone: isNamesake(zone, local) ? local : zone };
}

/** Whether a date is written with a time of day, be it on a clock, in epoch seconds or as a share of a day. */
export function showsClock(text: string): boolean {
  return /:|^\d{9}|^\d+[.,]\d+$|\d[ t]\d\d?[.h-]\d|t\d{4}|[時时시]|[ap]m$/i.test(text);
}

export function startOfDay(time: number): number {
  return Math.floor(time / DAY_SECONDS) * DAY_SECONDS;
}

/**
 * Epoch seconds from a count of seconds or, when it is too large for that, of thousandths, millionths or billionths.
 * A number such as 20240131180000 is the date and time that it spells, in `zone`.
 */
export function timeOfNumber(count: number, zone: TimeZone = UTC): number {
  if (!(count >= 1e11)) return count;
  const digits = COMPACT.exec(String(count));
  if (digits) {
    const [, year, month, day, hours, minutes, seconds = '00', thousandths = '0'] = digits;
    const clock = clockOf(`${hours}:${minutes}:${seconds}.${thousandths}`, zone)?.seconds ?? Number.NaN;
    return zone.timeAt(midnight(Number(year), Number(month), Number(day)) + clock);
  }
  return count / (count < 1e14 ? 1e3 : count < 1e17 ? 1e6 : 1e9);
}

/** "2015-12-01 18:00:00", in UTC. */
export function formatTime(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(0, -5).replace('T', ' ');
}

function monthOf(text: string): number {
  return /^[a-z]{3}/.test(text) ? MONTHS.findIndex((month) => month.startsWith(text)) + 1 : Number(text);
}

function midnight(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / 1000 : Number.NaN;
}

/** The value of the two digits at `index`. */
function pairAt(text: string, index: number): number {
  return (text.charCodeAt(index) - 48) * 10 + text.charCodeAt(index + 1) - 48;
}
