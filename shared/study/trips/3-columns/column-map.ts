import { InputError } from '../../../input-error.ts';
import { keyOf } from '../2-table/row.ts';
import { unitAmong } from '../notation/remarks.ts';
import { NO_UNIT, splitName, type Unit, unitOf } from '../notation/units.ts';
import { quoted } from '../wording.ts';
import { MEANINGS, type Meaning, SPELLINGS } from './column-spellings.ts';

/** The columns that the user has named with --columns. */
export type ColumnMap = ReadonlyMap<Meaning, string>;

/** Where a file has what the user named. */
export interface Named {
  readonly index: number;
  /** The first column of "Date+Time". */
  readonly day?: number;
  /** The end of "Fare:cents". */
  readonly unit?: string;
}

/** Reads "pickup-time=Booked,total=Price". A name may hold a comma. */
export function parseColumnMap(text: string | undefined): ColumnMap {
  const map = new Map<Meaning, string>();
  for (const entry of text?.split(/,(?=[^,=]*=)/) ?? []) {
    const [, left = entry, name = ''] = /^([^=]*)=(.*)$/.exec(entry) ?? [];
    const meaning = MEANINGS.find((known) => keyOf(known) === keyOf(left));
    if (!meaning || name.trim() === '') {
      const meanings = MEANINGS.join(', ');
      throw new InputError(`--columns: write ${quoted(entry)} as MEANING=NAME. The meanings are ${meanings}.`);
    }
    map.set(meaning, name.trim());
  }
  return map;
}

/** Finds NAME, NAME:UNIT or DATE+TIME. A column's own name may hold either mark. */
export function findNamed(names: readonly string[], typed: string): Named | undefined {
  if (names.includes(typed)) return { index: names.indexOf(typed) };
  for (const { index: colon } of typed.matchAll(/:/g)) {
    const named = findJoined(names, typed.slice(0, colon));
    if (named) return { ...named, unit: typed.slice(colon + 1).trim() };
  }
  return findJoined(names, typed);
}

function findJoined(names: readonly string[], typed: string): Named | undefined {
  const find = (name: string): number =>
    names.includes(name) ? names.indexOf(name) : names.map(keyOf).indexOf(keyOf(name) || name);
  const [day = -1, index = -1, ...more] = typed.split('+').map((name) => find(name.trim()));
  if (day >= 0 && index >= 0 && more.length === 0) return { index, day };
  return find(typed) >= 0 ? { index: find(typed) } : undefined;
}

/** The unit of a column that the user named: the one `typed` after a colon, or else the one in its name. */
export function namedUnit(file: string, name: string, meaning: Meaning, typed: string | undefined): Unit {
  const { measure } = SPELLINGS[meaning];
  if (!measure) return NO_UNIT;
  const notes = typed === undefined ? splitName(name).notes : [typed];
  const unit = typed === undefined ? unitAmong(notes, measure) : unitOf(notes, measure);
  if (unit && notes.length > 0) return { ...unit, isStated: typed !== undefined };
  if (unit) return { ...unit, unread: unknownSuffix(name, meaning) };
  // One or two letters may as well be a tag, as in "start_dt".
  if (typed === undefined && notes.every((note) => /^(?!km|mi|ms)\p{L}{1,2}$/u.test(note))) {
    return measure === 'moment' ? NO_UNIT : { ...NO_UNIT, unread: notes.join(' ') };
  }
  throw new InputError(
    `${file}: ${quoted(notes.join(' '))} is not a unit that the ${meaning} can have. If ${quoted(name)} is the right ` +
      'column, give its unit after a colon, as in fare=NAME:cents, or write ":units" if it has none.',
  );
}

/** What follows a known name, as in "fare_xyz", may be a unit. */
function unknownSuffix(name: string, meaning: Meaning): string | undefined {
  const { measure, patterns } = SPELLINGS[meaning];
  const isKnown = (text: string): boolean => patterns.some((pattern) => pattern.test(text));
  const [, start = '', suffix = ''] = /^(.+)(?:[ _-]|(?<=\p{Ll})(?=\p{Lu}))(.+)$/u.exec(name.slice(0, 200)) ?? [];
  if (isKnown(splitName(name).stem) || !isKnown(keyOf(start)) || unitOf([suffix], measure!)) return undefined;
  return measure !== 'moment' || suffix.length > 2 ? suffix : undefined;
}

/** Whether a header's cell is one that the user has named. A number is too likely to be a row's value. */
export function isNamed(name: string, map: ColumnMap): boolean {
  const key = keyOf(name);
  const isMeant = (typed: string): boolean => [typed, ...typed.split(/[:+]/)].some((part) => keyOf(part) === key);
  return key !== '' && [...map.values()].some((typed) => !typed.startsWith('#') && isMeant(typed));
}
