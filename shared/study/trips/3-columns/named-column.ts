import { InputError } from '../../../input-error.ts';
import { keyOf, quoted } from '../2-table/row.ts';
import { unitAmong } from '../notation/remarks.ts';
import { NO_UNIT, splitName, type Unit, unitOf } from '../notation/units.ts';
import type { Named } from './column-map.ts';
import { type Meaning, SPELLINGS } from './column-spellings.ts';

/** The unit of a column that the operator named: the one typed after a colon, or else the one in its name. */
export function namedUnit(file: string, name: string, meaning: Meaning, named: Named): Unit {
  const { measure, patterns } = SPELLINGS[meaning];
  if (!measure) return NO_UNIT;
  const { stem, notes } = named.unit === undefined ? splitName(name) : { stem: '', notes: [named.unit] };
  const unit = (named.unit === undefined ? unitAmong : unitOf)(notes, measure);
  if (unit && (unit.name || notes.length > 0)) return { ...unit, isStated: named.unit !== undefined };
  if (unit) {
    // What follows a known name, as in "fare_xyz", may be a unit.
    const isKnown = (text: string): boolean => patterns.some((pattern) => pattern.test(text));
    const [, start = '', suffix = ''] = /^(.+)(?:[ _-]|(?<=\p{Ll})(?=\p{Lu}))(.+)$/u.exec(name.slice(0, 200)) ?? [];
    const isUnread =
      !isKnown(stem) &&
      isKnown(keyOf(start)) &&
      !unitOf([suffix], measure) &&
      (measure !== 'moment' || suffix.length > 2);
    return isUnread ? { ...unit, unread: suffix } : unit;
  }
  // One or two letters may as well be a tag, as in "start_dt".
  if (named.unit === undefined && notes.every((note) => /^(?!km|mi|ms)\p{L}{1,2}$/u.test(note))) {
    return measure === 'moment' ? NO_UNIT : { ...NO_UNIT, unread: notes.join(' ') };
  }
  throw new InputError(
    `${file}: ${quoted(notes.join(' '))} is not a unit that the ${meaning} can have. If ${quoted(name)} is the right ` +
      `column, give its unit after a colon, as in fare=NAME:cents or seconds=NAME:minutes, or ":units" for none.`,
  );
}
