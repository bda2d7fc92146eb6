const HOUR = 3600;
const DAY = 24 * HOUR;
/** Clocks change on a quarter hour of UTC, so one offset holds for this long. */
const STEADY_SECONDS = 900;
const MAX_REMEMBERED = 100_000;

/** Converts between epoch seconds and a clock's reading, which is counted as if that clock kept UTC. */
export interface TimeZone {
  readonly name: string;
  clockAt(time: number): number;
  /** A reading that comes twice is taken as the first, and one that is jumped over as if the clock had not moved. */
  timeAt(clock: number): number;
}

export const UTC: TimeZone = fixedZone('UTC', 0);

/** Hours east of UTC. CST, IST, BST and their like are missing, as each stands for several zones. */
const ABBREVIATIONS: Record<string, number> = {
  ...{ z: 0, utc: 0, gmt: 0, wet: 0, west: 1, cet: 1, cest: 2, eet: 2, eest: 3, msk: 3, wat: 1, sast: 2, eat: 3 },
  ...{ est: -5, edt: -4, mst: -7, mdt: -6, pst: -8, pdt: -7, hst: -10, brt: -3, ict: 7, wib: 7, sgt: 8, hkt: 8 },
  ...{ jst: 9, kst: 9, awst: 8, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
};
const UNCLEAR_ABBREVIATION = /^(?:[ecmp]t|[abcgi]st|[ac]dt)$/;
/** Where an abbreviation that is best known from North America stands for the local time. */
const NAMESAKES: Partial<Record<string, RegExp>> = {
  PST: /^Asia\/(?:Manila|Karachi)/,
  MST: /^Asia\/(?:Kuala_Lumpur|Kuching|Rangoon|Yangon)/,
  EST: /^Australia\/|^Africa\/Cairo/,
  EDT: /^Australia\//,
};
const OFFSET = /^(?:z|utc|gmt)? ?([+-])(\d\d?)(?::?([0-5]\d))?(?: ?[[(].*[\])]| [a-z]{2,5}| [+-]\d+)?$/;

const named = new Map<string, TimeZone>();

/** The zone with an IANA name such as Europe/Paris, in any letter case. UTC when none is named. */
export function timeZoneOf(name: string | undefined): TimeZone {
  return name === undefined ? UTC : (named.get(name) ?? named.set(name, ianaZone(name)).get(name)!);
}

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(timeZoneOf(name));
  } catch {
    return false;
  }
}

/** The zone that follows a time or a column's name: "+0100", "UTC-5", "CET" or "Asia/Tokyo". */
export function writtenZone(written: string): TimeZone | 'unclear' | undefined {
  const text = written.toLowerCase().replace(/^[[(](.*)[\])]$/, '$1');
  const [, sign, hours, minutes = '00'] = OFFSET.exec(text) ?? [];
  if (hours && Number(hours) <= 14) {
    const offset = Number(`${sign}1`) * (Number(hours) * HOUR + Number(minutes) * 60);
    return fixedZone(`UTC${sign}${hours.padStart(2, '0')}:${minutes}`, offset);
  }
  if (Object.hasOwn(ABBREVIATIONS, text)) return fixedZone(text.toUpperCase(), ABBREVIATIONS[text]! * HOUR);
  if (UNCLEAR_ABBREVIATION.test(text)) return 'unclear';
  return text.includes('/') && isTimeZone(text) ? timeZoneOf(text) : undefined;
}

/** Whether people in the `local` zone would mean their own time by the name of the `written` one. */
export function isNamesake(written: TimeZone, local: TimeZone): boolean {
  return NAMESAKES[written.name]?.test(local.name) ?? false;
}

function fixedZone(name: string, offset: number): TimeZone {
  return { name, clockAt: (time) => time + offset, timeAt: (clock) => clock - offset };
}

function ianaZone(name: string): TimeZone {
  const format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
  const offsets = new Map<number, number>();
  function offsetAt(time: number): number {
    const period = Math.floor(time / STEADY_SECONDS);
    const known = offsets.get(period);
    // The second test is for NaN and for times that no Date can hold.
    if (known !== undefined || !(Math.abs(time) < 1e12)) return known ?? 0;
    const written = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(period * STEADY_SECONDS * 1000));
    const offset = written ? Number(`${written[1]}1`) * (Number(written[2]) * HOUR + Number(written[3]) * 60) : 0;
    if (offsets.size >= MAX_REMEMBERED) offsets.clear();
    offsets.set(period, offset);
    return offset;
  }
  return {
    name: format.resolvedOptions().timeZone,
    clockAt: (time) => time + offsetAt(time),
    timeAt(clock) {
      const before = offsetAt(clock - DAY);
      if (offsetAt(clock - before) === before) return clock - before;
      const after = offsetAt(clock + DAY);
      return offsetAt(clock - after) === after ? clock - after : clock - before;
    },
  };
}
