import { InputError } from '../../../input-error.ts';
import { keyOf, quoted } from '../2-table/row.ts';
import { MEANINGS, type Meaning } from './column-spellings.ts';

/** Columns that the operator has named. */
export type ColumnMap = ReadonlyMap<Meaning, string>;

/** Where a file has what the operator named. */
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
      throw new InputError(
        `--columns: ${quoted(entry)} must be MEANING=NAME. The meanings are ${MEANINGS.join(', ')}.`,
      );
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

/** Whether a header's cell is one that the operator has named. A number is too likely to be a row's value. */
export function isNamed(name: string, map: ColumnMap): boolean {
  const key = keyOf(name);
  const isMeant = (typed: string): boolean => [typed, ...typed.split(/[:+]/)].some((part) => keyOf(part) === key);
  return key !== '' && [...map.values()].some((typed) => !typed.startsWith('#') && isMeant(typed));
}
