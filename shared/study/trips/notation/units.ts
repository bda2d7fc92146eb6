import { currencyOf, decimalsOf } from './currencies.ts';
import type { DateOrder } from './dates.ts';
import { type TimeZone, writtenZone } from './time-zones.ts';

/** Columns are read as epoch seconds, seconds, whole units of money, kilometres and degrees. */
export type Measure = 'moment' | 'span' | 'money' | 'distance' | 'angle' | 'share';

/** What a column's name says of its values. */
export interface Unit {
  /** For people. Absent when the name states no unit. */
  readonly name?: string;
  /** What a value is multiplied by. */
  readonly scale: number;
  readonly currency?: string;
  /** 'unclear' for an abbreviation that several zones share, and 'local' for that word. */
  readonly zone?: TimeZone | 'unclear' | 'local';
  readonly dateOrder?: DateOrder;
  /** Words of the name that might be a unit, and are taken as a remark. */
  readonly unread?: string;
  /** Whether the operator typed it. */
  readonly isStated?: boolean;
}

export const NO_UNIT: Unit = { scale: 1 };

type Scale = readonly [name: string, scale: number, spellings: RegExp];

/** These are hundredths in most currencies, but not in all. */
export const MINOR = 'minor units';
const HUNDREDTHS = [
  '¢|c|cts?|cents?|p|pence|penn(?:y|ies)|centavos?|centimes?|c[eé]ntimos?|hundredths',
  'eurocents?|gbx|pais[ae]|kobo|fen|sen|satang|kope[ck]k?s?|kuru[sş]|groszy?|[öø]re|rappen',
  'e2|centesim[io]s?|centésimos?|centen|centy|bani|agorot|halalas?|tiyin|копе(?:ек|йки)|коп',
];
const SECONDS: Scale[] = [
  ['nanoseconds', 1e-9, /^(?:ns|nanos|nanosec(?:ond)?s?)$/],
  ['microseconds', 1e-6, /^(?:us|μs|usec|micros|microsec(?:ond)?s?)$/],
  ['milliseconds', 1e-3, /^(?:ms|msecs?|millis?|millisec(?:ond)?s?)$/],
  ['seconds', 1, /^(?:s|secs?|seconds?|sek|sekunden|seg|segundos|secondes|secondi|seconden|detik|秒|сек)$/],
];
const SCALES: Record<Measure, Scale[]> = {
  moment: SECONDS,
  span: [
    ...SECONDS,
    ['minutes', 60, /^(?:m|mn|mins?|minutes?|minuten|minutos|minuti|minuter|minuty|menit|dakika|分|分钟|мин)$/],
    ['hours', 3600, /^(?:h|hrs?|hours?|std|stunden|horas|heures|uren)$/],
    ['days', 86_400, /^(?:d|days?)$/],
  ],
  money: [
    ['hundredths', 0.01, new RegExp(`^(?:${HUNDREDTHS.join('|')})$`)],
    ['thousandths', 1e-3, /^(?:e3|thousandths|millimes?|baisas?)$/],
    [MINOR, 0.01, /^(?:minor|subunits?|smallest)$/],
    ['millionths', 1e-6, /^(?:micros?|e6)$/],
    ['thousands', 1000, /^(?:k|1?000s?|thousands?|ribu|rb|nghìn|тыс)$/],
    ['lakhs', 1e5, /^lakhs?$/],
    ['millions', 1e6, /^(?:millions?|juta|triệu)$/],
  ],
  distance: [
    ['kilometres', 1, /^(?:kms?|[kq]u?il[oóô]m[eè]t(?:ers?|res?|ros|ri)|chilometri|км|公里)$/],
    ['metres', 1e-3, /^(?:m|mtrs?|m[eè]t(?:er|re)s?|metros|metri|metern|м|米)$/],
    ['feet', 0.000_304_8, /^(?:ft|feet)$/],
    ['yards', 0.000_914_4, /^(?:yds?|yards)$/],
    ['miles', 1.609_344, /^(?:mi|miles?|millas|milhas|meilen|miglia)$/],
  ],
  angle: [
    ['degrees', 1, /^(?:°|deg|degrees?|dd)$/],
    ['hundred-thousandths of a degree', 1e-5, /^e5$/],
    ['microdegrees', 1e-6, /^(?:e6|micro|microdeg(?:rees?)?)$/],
    ['ten-millionths of a degree', 1e-7, /^e7$/],
    ['radians', 180 / Math.PI, /^(?:rad|radians?)$/],
  ],
  share: [['per cent', 0.01, /^(?:%|pct|percent)$/]],
};

/** Words in brackets that describe a value and leave its scale alone. */
const REMARK =
  /^(?:in|of|us|units?|major|currency|local|time|epoch|unix|iso|8601|decimal|wgs|84|wgs84|gps|actual|est|estimated|final|paid|total|gross|net|brutto|netto|incl?|excl?|ex|including|excluding|with|without|before|after|and|vat|gst|tax|taxes|tips?|tolls?|optional|required)$/;
/** Such as hh:mm:ss or dd/mm/yyyy. */
const FORMAT = /^[ymdh]{1,4}[-/.:][-/.: ymdhst]+$/;
const DATE_FORMATS: [DateOrder, RegExp][] = [
  ['dmy', /^d+\Wm/],
  ['mdy', /^m+\Wd/],
  ['ymd', /^yy\Wm/],
];
/** Words that a unit may follow with nothing between, as in FARECENTS. */
const BEFORE_A_UNIT =
  /(?:fare|total|amount|amt|price|fee|cost|time|timestamp|duration|length|trip|ride|distance|at|ts)(?:in)?$/;

/** A column's name as a stem and what may be its unit: "Trip Time (min)" and "tripTimeMin" have the stem "triptime". */
export function splitName(name: string): { stem: string; notes: string[] } {
  const notes: string[] = [];
  const words = wordsOf(
    name
      .slice(0, 200)
      .normalize('NFKC')
      .replace('GBp', 'Pence')
      .replace(/1[,.' ]000/, '1000')
      .replace(/\([^()]*\)|\[[^[\]]*\]|(?:utc|gmt) ?[+-][\d:]+$/gi, (note) => {
        notes.push(note.replace(/^[([]|[)\]]$/g, '').trim());
        return ' ';
      })
      .replace(/(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1$3 $2$4'),
  );
  words.push(...partsOf(words.pop() ?? ''));
  const inBrackets = notes.length;
  for (let word = words.at(-1); word !== undefined; word = words.at(-1)) {
    if (!isUnitWord(word) && !(word === 'in' && notes.length > inBrackets)) break;
    // A column may simply be called c, or x.
    if (words.length === 1 && word.length <= 2) break;
    notes.unshift(words.pop()!);
  }
  // A unit that is spelled out counts wherever it stands, as in cents_paid.
  const spelledOut = words.filter((word) => word.length > 3 && isScale(word));
  notes.push(...spelledOut);
  return {
    stem: words
      .filter((word) => !spelledOut.includes(word))
      .join('')
      .replace(/[^\p{L}\p{N}]/gu, ''),
    notes,
  };
}

/** The unit that a name's notes state. Undefined when they are not understood, or are not of this measure. */
export function unitOf(notes: readonly string[], measure: Measure): Unit | undefined {
  let unit: Unit = NO_UNIT;
  for (const note of notes.map((text) => text.toLowerCase())) {
    const zone = measure === 'moment' && (/^local( time)?$/.test(note) ? 'local' : writtenZone(note));
    if (zone) unit = { ...unit, zone };
    else if (FORMAT.test(note) && measure === 'span') unit = { name: note, scale: note[0] === 'h' ? 3600 : 60 };
    else if (FORMAT.test(note) && measure === 'moment') {
      unit = { ...unit, dateOrder: DATE_FORMATS.find(([, format]) => format.test(note))?.[0] };
    } else {
      for (const word of currencyOf(note) === undefined ? wordsOf(note) : [note]) {
        const scale = SCALES[measure].find(([, , spellings]) => spellings.test(word));
        const currency = measure === 'money' ? currencyOf(word) : undefined;
        if (scale && (unit.scale === 1 || unit.scale === scale[1])) unit = { ...unit, name: scale[0], scale: scale[1] };
        else if (currency !== undefined) unit = { name: currency || word, ...unit, currency };
        else if (!REMARK.test(word)) return undefined;
      }
    }
  }
  return unit.name === MINOR && unit.currency ? { ...unit, scale: Number(`1e-${decimalsOf(unit.currency)}`) } : unit;
}

/** Whether these notes state a unit of any measure. One or two letters may as well be a tag, as in "start_dt". */
export function isSomeUnit(notes: readonly string[]): boolean {
  const clear = notes.filter((note) => /^(?:km|mi|ms|\P{L}|.{3,})$/u.test(note));
  return (Object.keys(SCALES) as Measure[]).some((measure) => unitOf(clear, measure)?.name);
}

/** For people: "hundredths of EUR", "minutes" or "UTC+01:00". */
export function unitName({ name, currency, zone }: Unit, measure: Measure): string | undefined {
  if (typeof zone === 'object') return name ? `${name}, ${zone.name}` : zone.name;
  if (name || measure === 'moment') return currency && name !== currency ? `${name} of ${currency}` : name;
  return SCALES[measure].find(([, scale]) => scale === 1)?.[0] ?? 'whole units of money';
}

/** Dividing keeps 2950 cents at exactly 29.5, where multiplying by 0.01 would not. */
export function scaled(value: number, { scale }: Unit): number {
  const divisor = Math.round(1 / scale);
  return scale < 1 && Math.abs(divisor * scale - 1) < 1e-9 ? value / divisor : value * scale;
}

function partsOf(word: string): string[] {
  for (let at = 2; at <= word.length - 2 && !isUnitWord(word); at++) {
    const [start, end] = [word.slice(0, at), word.slice(at)];
    if (BEFORE_A_UNIT.test(start) && isUnitWord(end)) return [start.replace(/in$/, ''), end];
  }
  return [word];
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+\$?|[\p{Sc}%°×]/gu) ?? [];
}

function isUnitWord(word: string): boolean {
  if (/^(?:local|epoch|unix|units?|x10+|e\d)$/.test(word) || writtenZone(word) || currencyOf(word) !== undefined)
    return true;
  return isScale(word);
}

function isScale(word: string): boolean {
  return Object.values(SCALES).some((scales) => scales.some(([, , spellings]) => spellings.test(word)));
}
