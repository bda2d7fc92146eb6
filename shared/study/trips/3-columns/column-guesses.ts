import { type Header, keyOf } from '../2-table/row.ts';
import { DateReader } from '../notation/dates.ts';
import { degreesOf } from '../notation/numbers.ts';
import type { Meaning } from './column-spellings.ts';

/** No city lies further south, so a coordinate below this is a longitude. */
export const SOUTHMOST = -56;
export const NORTHMOST = 79;

/**
 * The likeliest of the free columns for each meaning, from parts of their names and from the first row, with the
 * pick-up taken to come before the drop-off. It is only ever shown to a person, who decides.
 */
export function guessColumns(
  header: Header,
  meanings: readonly Meaning[],
  taken: readonly number[],
): Map<Meaning, number> {
  const free = new Set([...header.names.keys()].filter((column) => !taken.includes(column)));
  const value = (column: number): string => header.sample?.[column] ?? '';
  const named = (pattern: RegExp): number[] => [...free].filter((column) => pattern.test(keyOf(header.names[column]!)));
  const holding = (test: (text: string) => boolean): number[] => [...free].filter((column) => test(value(column)));

  function coordinates(axis: 'lat' | 'lon'): number[] {
    const byName = named(axis === 'lat' ? /lat(?!e|f)|breite|^y\d?$/ : /lon|lng|l[aä]nge|^x\d?$/);
    if (byName.length > 0) return byName;
    const columns = holding((text) => /[.,]\d{3}/.test(text) && Math.abs(degreesOf(text)) <= 180);
    const latitudes = columns.filter(
      (column) => degreesOf(value(column)) > SOUTHMOST && degreesOf(value(column)) < NORTHMOST,
    );
    return axis === 'lat' ? latitudes : columns;
  }
  function likely(meaning: Meaning): number[] {
    if (meaning.endsWith('lat')) return coordinates('lat');
    if (meaning.endsWith('lon')) return coordinates('lon');
    if (meaning.endsWith('time')) return header.sample ? holding(isTime) : named(/time|date|at$/);
    if (meaning === 'company') return named(/compan|fleet|firm|brand|partner/);
    const byName = named(
      /fare|total|amount|pri[cxs]|prei?[csz]|fee|cost|charge|gross|revenue|pay(?!ment)|tarif|betrag|valor|importe/,
    );
    return [...byName, ...holding((text) => /\p{Sc}|^\d+[.,]\d\d?$/u.test(text)).reverse()];
  }

  const guesses = new Map<Meaning, number>();
  for (const meaning of meanings) {
    const [column] = likely(meaning);
    if (column === undefined) continue;
    guesses.set(meaning, column);
    free.delete(column);
  }
  return guesses;
}

function isTime(text: string): boolean {
  return /^1\d{9}(?:\d{3})?$/.test(text) || (text.includes(':') && Number.isFinite(new DateReader().read(text)));
}
