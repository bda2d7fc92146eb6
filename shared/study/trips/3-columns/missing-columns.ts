import { InputError } from '../../../input-error.ts';
import { type Header, lacksHeader, listed, quoted } from '../2-table/row.ts';
import { guessColumns } from './column-guesses.ts';
import type { ColumnMap } from './column-map.ts';
import type { Meaning } from './column-spellings.ts';
import type { TripColumns } from './trip-columns.ts';

const NO_FARES = 'Trips without fares can be priced with --base-fare, --fare-per-km and --fare-per-minute.';

/** One refusal for all that a file lacks, with a `--columns` to paste. */
export function missingColumns(
  file: string,
  header: Header,
  columns: TripColumns,
  map: ColumnMap,
  missing: readonly Meaning[],
): InputError {
  const { names } = header;
  const namesOf = (indexes: readonly number[]): string[] => indexes.map((index) => names[index]!);
  const guesses = guessColumns(
    header,
    missing,
    Object.values(columns).map(({ index }) => index),
  );
  const proposal = new Map(map);
  const absent: Meaning[] = [];
  const causes: string[] = [];

  for (const meaning of missing) {
    const { tied, others } = columns[meaning];
    const [length] = meaning === 'dropoff-time' && !guesses.has(meaning) ? namesOf(columns.seconds.others) : [];
    if (tied.length > 0) {
      causes.push(`${listed(namesOf(tied))} could each be the ${meaning}.`);
      proposal.set(meaning, names[tied[0]!]!);
    } else if (others.length > 0) {
      causes.push(`The unit of ${quoted(names[others[0]!]!)} is not understood, so state it after a colon.`);
      proposal.set(meaning, `${names[others[0]!]}:UNIT`);
    } else if (length !== undefined) {
      causes.push(`It has no dropoff-time, and ${quoted(length)} needs its unit: seconds, minutes or hours.`);
      proposal.set('seconds', `${length}:UNIT`);
    } else {
      absent.push(meaning);
      proposal.set(meaning, names[guesses.get(meaning) ?? -1] ?? 'NAME');
    }
  }

  const lacksFares = absent.includes('total');
  const unknown = absent.filter((meaning) => meaning !== 'total');
  const lacks = [
    ...(lacksFares ? ['no fares'] : []),
    ...(unknown.length > 0 ? [`no column that is recognised as ${unknown.join(', ')}`] : []),
  ];
  const flag = [...proposal].map(([meaning, name]) => `${meaning}=${name}`).join(',');
  const sentences = lacksHeader(names)
    ? ['the file has no header. Add a first line that names its columns, or name them by their places.']
    : [
        lacks.length > 0 ? `the file has ${lacks.join(', and ')}.` : 'the file leaves its columns open.',
        ...causes,
        `Its columns are ${listed(names)}.`,
      ];
  if (lacksFares && !lacksHeader(names)) sentences.push(NO_FARES);
  const advice = absent.every((meaning) => guesses.has(meaning))
    ? 'Check this guess, and add it'
    : 'To name columns, fill in';
  return new InputError(`${file}: ${sentences.join(' ')} ${advice}:\n  --columns ${forShell(flag)}`);
}

/** Quoted so that a shell takes it as it stands, whatever a file's header holds. */
export function forShell(text: string): string {
  const printable = text.replace(/\p{C}/gu, ' ');
  return /^[\w=,:#+.-]+$/.test(printable) ? printable : `'${printable.replaceAll("'", "'\\''")}'`;
}
