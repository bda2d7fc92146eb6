import { InputError } from '../../input-error.ts';
import { keyOf, listed, quoted } from './tables/row.ts';

const PICKUP = '(?:pickup|pu|start|started|begin|begintrip|origin|from)';
const DROPOFF = '(?:dropoff|do|end|ended|finish|finished|completed|destination|dest|to)';
const MOMENT = '(?:datetime|timestamp|ts|at|dateandtime)(?:utc|local)?';
const CURRENCY = '(?:usd|eur|gbp)?';

/** Names of a fact about one end of a trip, as in "tpep_pickup_datetime" or "Dropoff Centroid Latitude". */
function atEnd(end: string, ...facts: string[]): string[] {
  return facts.map((fact) => `(?:[a-z]pep|trip|ride|order)?${end}(?:centroid|location|point)?${fact}|${fact}${end}`);
}

/** For each meaning, patterns for the names it goes by, best first. A name is matched by its `keyOf`. */
const SPELLINGS = {
  'pickup-time': atEnd(PICKUP, MOMENT, 'time(?:utc|local)?', 'date'),
  'pickup-lat': atEnd(PICKUP, 'lat(?:itude)?'),
  'pickup-lon': atEnd(PICKUP, '(?:lon|lng|long|longitude)'),
  'pickup-zone': atEnd(PICKUP, '(?:location|zone|taxizone)id', 'zone', 'communityarea'),
  'dropoff-time': atEnd(DROPOFF, MOMENT, 'time(?:utc|local)?', 'date'),
  'dropoff-lat': atEnd(DROPOFF, 'lat(?:itude)?'),
  'dropoff-lon': atEnd(DROPOFF, '(?:lon|lng|long|longitude)'),
  'dropoff-zone': atEnd(DROPOFF, '(?:location|zone|taxizone)id', 'zone', 'communityarea'),
  seconds: ['(?:trip|ride)?(?:duration|time|length)?(?:in)?(?:seconds|secs?)', 'triptime'],
  total: [`(?:trip|ride|order|grand)?total(?:amount|amt|fare|charge|price|cost)?${CURRENCY}`],
  fare: [`(?:base|trip|ride)?(?:passenger)?fare(?:amount|amt)?${CURRENCY}`, `(?:trip|ride)?price${CURRENCY}`],
  company: [
    '(?:company|fleet|operator|platform|provider)(?:name)?',
    '(?:hvfhs)?licen[sc]enum(?:ber)?',
    'dispatchingbasenum(?:ber)?',
    'vendor(?:name|id)?',
  ],
};

export type Meaning = keyof typeof SPELLINGS;
/** The index of the column with each meaning, or -1. */
export type TripColumns = Record<Meaning, number>;
/** Columns that the operator has named. */
export type ColumnMap = ReadonlyMap<Meaning, string>;

const MEANINGS = Object.keys(SPELLINGS) as Meaning[];
const PATTERNS = new Map(
  MEANINGS.map((meaning) => [meaning, SPELLINGS[meaning].map((spelling) => new RegExp(`^(?:${spelling})$`))]),
);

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

export function isTripColumn(name: string, map: ColumnMap): boolean {
  const key = keyOf(name);
  if (key !== '' && [...map.values()].some((mapped) => keyOf(mapped) === key)) return true;
  return [...PATTERNS.values()].some((patterns) => patterns.some((pattern) => pattern.test(key)));
}

/** One map serves both fleets' files, so a name that this file lacks leaves its meaning to be recognised. */
export function findTripColumns(file: string, names: readonly string[], map: ColumnMap): TripColumns {
  const keys = names.map(keyOf);
  const find = (meaning: Meaning): number => {
    const named = findNamed(names, map.get(meaning));
    if (named >= 0) return named;
    for (const pattern of PATTERNS.get(meaning)!) {
      const matches = names.filter((_, column) => pattern.test(keys[column]!));
      if (matches.length === 1) return names.indexOf(matches[0]!);
      if (matches.length > 1) {
        throw new InputError(
          `${file}: ${listed(matches)} could each be the ${meaning}. Choose with --columns ${meaning}=NAME.`,
        );
      }
    }
    return -1;
  };
  return Object.fromEntries(MEANINGS.map((meaning) => [meaning, find(meaning)])) as TripColumns;
}

export function findNamed(names: readonly string[], name: string | undefined): number {
  if (name === undefined) return -1;
  return names.includes(name) ? names.indexOf(name) : names.map(keyOf).indexOf(keyOf(name) || name);
}
