import { InputError } from '../../../input-error.ts';
import { type Header, lacksHeader } from '../2-table/row.ts';
import { forShell, listed, quoted } from '../wording.ts';
import { guessColumns } from './column-guesses.ts';
import type { ColumnMap } from './column-map.ts';
import type { Meaning } from './column-spellings.ts';
import type { TripColumns } from './trip-columns.ts';

const NO_FARES = 'Trips without fares can be priced with --base-fare, --fare-per-km and --fare-per-minute.';
const NO_HEADER = 'the file has no header. Add a first line that names its columns, or name them by their places.';

/** One refusal for all that a file lacks, with a `--columns` to paste. */
export function missingColumns(header: Header, columns: TripColumns, map: ColumnMap, missing: Meaning[]): InputError {
  const { file, names } = header;
  const guesses = guessColumns(header, columns, missing);
  const proposal = new Map(map);
  const absent: Meaning[] = [];
  const causes: string[] = [];

  for (const meaning of missing) {
    const { tied, others } = columns[meaning];
    const isUntimed = meaning === 'dropoff-time' && !guesses.has(meaning);
    const [other, length] = [others, columns.seconds.others].map(([index = -1]) => names[index]);
    if (tied.length > 0) {
      causes.push(`${listed(tied.map((index) => names[index]!))} could each be the ${meaning}.`);
      proposal.set(meaning, names[tied[0]!]!);
    } else if (other !== undefined) {
      causes.push(`The unit of ${quoted(other)} is not understood, so state it after a colon.`);
      proposal.set(meaning, `${other}:UNIT`);
    } else if (isUntimed && length !== undefined) {
      causes.push(`It has no dropoff-time, and ${quoted(length)} needs its unit: seconds, minutes or hours.`);
      proposal.set('seconds', `${length}:UNIT`);
    } else if (!isUntimed || missing.length === 1) {
      absent.push(meaning);
      proposal.set(meaning, guesses.get(meaning) ?? 'NAME');
    }
  }

  const unknown = absent.filter((meaning) => meaning !== 'total').join(', ');
  const lacksFares = absent.includes('total');
  const lacks = [lacksFares && 'no fares', unknown && `no column that is recognised as ${unknown}`].filter(Boolean);
  const opening = `the file has ${lacks.join(', and ') || 'a column whose meaning is not certain'}.`;
  const sentences = [opening, ...causes, `Its columns are ${listed(names)}.`, ...(lacksFares ? [NO_FARES] : [])];
  const isGuessed = absent.every((meaning) => guesses.has(meaning));
  const flag = forShell([...proposal].map((entry) => entry.join('=')).join(','));
  return new InputError(
    `${file}: ${lacksHeader(names) ? NO_HEADER : sentences.join(' ')} ` +
      `${isGuessed ? 'Check this guess, and add it' : 'To name the columns, fill this in'}:\n  --columns ${flag}`,
  );
}
