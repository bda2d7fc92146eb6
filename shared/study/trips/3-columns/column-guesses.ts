import { type Header, keyOf, lacksHeader } from '../2-table/row.ts';
import { DateReader } from '../notation/dates.ts';
import { degreesOf } from '../notation/numbers.ts';
import { isSomeUnit, splitName, unitOf } from '../notation/units.ts';
import type { Meaning } from './column-spellings.ts';
import type { TripColumns } from './trip-columns.ts';

const MONEY =
  /fare|total|amount|pri(?:ce|x|s$|js)|pre(?:is|cio|[cç]o|zzo)|fees?(?!t|d)|cost|charge|gross|revenue|pay(?!ment|load)|tarif|betrag|valor|import[eo]/;
/** A total or an amount may be of something else. */
const NOT_MONEY = /rain|precip|snow|dist|time|duration|weight|items|(?<!dis)count|batter|tip|toll|tax(?!i)/;

/** Whether a city could lie at this latitude. One that is further south is most likely a longitude. */
export function isInhabited(lat: number): boolean {
  return lat >= -56 && lat <= 79;
}

/**
 * The name of the likeliest free column for each meaning, from parts of the names and from the first row, with the
 * pick-up taken to come before the drop-off. It is only ever shown to a person, who decides.
 */
export function guessColumns(header: Header, taken: TripColumns, meanings: readonly Meaning[]): Map<Meaning, string> {
  const { names, sample } = header;
  const free = new Set(names.keys());
  for (const { index } of Object.values(taken)) free.delete(index);
  const named = (pattern: RegExp): number[] => [...free].filter((column) => pattern.test(keyOf(names[column]!)));
  const holding = (test: (text: string) => boolean): number[] => [...free].filter((n) => test(sample?.[n] ?? ''));

  function likely(meaning: Meaning): number[] {
    if (meaning.endsWith('lat')) return [...named(/lat(?!e|f)|breite|^y\d?$/), ...holding(isLatitude)];
    if (meaning.endsWith('lon')) return [...named(/lon|lng|l[aä]nge|^x\d?$/), ...holding(isDegrees)];
    if (meaning.endsWith('time')) return sample ? holding(isTime) : named(/time|date|at$/);
    if (meaning === 'company') return named(/compan|fleet|firm|brand|partner/);
    // A number with decimals could measure anything, so it passes for a fare only where no name says otherwise.
    const amount = lacksHeader(names) ? /\p{Sc}|^\d+[.,]\d\d?$/u : /\p{Sc}/u;
    const byValue = holding((text) => amount.test(text)).reverse();
    return [...named(MONEY), ...byValue].filter((column) => mayBeMoney(names[column]!));
  }

  const guesses = new Map<Meaning, string>();
  for (const meaning of meanings) {
    const [column = -1] = likely(meaning);
    if (free.delete(column)) guesses.set(meaning, names[column]!);
  }
  return guesses;
}

function mayBeMoney(name: string): boolean {
  const { stem, notes } = splitName(name);
  return !NOT_MONEY.test(stem) && (!isSomeUnit(notes) || unitOf(notes, 'money') !== undefined);
}

function isDegrees(text: string): boolean {
  return /[.,]\d{3}/.test(text) && Math.abs(degreesOf(text)) <= 180;
}

function isLatitude(text: string): boolean {
  return isDegrees(text) && isInhabited(degreesOf(text));
}

function isTime(text: string): boolean {
  return /^1\d{9}(?:\d{3})?$/.test(text) || (text.includes(':') && Number.isFinite(new DateReader().read(text)));
}
