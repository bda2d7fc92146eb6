/** The text of `--firms`: for each firm, where its riders come from and how many cars it has. */
import { InputError } from '../../input-error.ts';
import { MOST_CARS } from './options.ts';

const MOST_FIRMS = 100;

interface Listed {
  readonly name: string;
  readonly cars: number;
}

/** Either every firm is dealt a share of one file's trips, or every firm's name is that of a company or of a file. */
export type FirmList =
  { readonly dealt: readonly (Listed & { readonly share: number })[] } | { readonly named: readonly Listed[] };

const FORMS =
  'Write 5x40 for five equal firms of 40 cars, 60%=90,40%=50 for shares of the riders, ' +
  '"Flash Cab=300,Sun Taxi=150" for companies in the --inner file, or a.csv=300,b.csv=150 for a file each.';

/** Such as 40, 5x40, 60%=90 or 5x2%=40. */
const DEALT = /^(?:(\d+)\s*[x×]\s*)?(?:(\d*\.?\d+)\s*%\s*=\s*)?(\d+)$/i;
const NAMED = /^([^=]*[^=\s%])\s*=\s*(\d+)$/;

export function parseFirmList(text: string): FirmList {
  const entries = entriesOf(text);
  const dealt = entries.filter((entry) => DEALT.test(entry));
  const unread = entries.find((entry) => !DEALT.test(entry) && !NAMED.test(entry));
  if (unread !== undefined) {
    throw refusal(`${JSON.stringify(unread)} does not give one firm its riders and a whole number of cars. ${FORMS}`);
  }
  if (dealt.length > 0 && dealt.length < entries.length) {
    throw refusal(`some firms have a name and some do not. ${FORMS}`);
  }
  const list = dealt.length > 0 ? { dealt: readDealt(entries) } : { named: entries.map(readNamed) };
  checkSizes(list);
  return list;
}

/** A comma ends an entry only after its number of cars, because a company's name may hold one. */
function entriesOf(text: string): string[] {
  const entries: string[] = [];
  let start = '';
  for (const piece of text.split(',')) {
    const entry = (start + piece).trim();
    const isWhole = DEALT.test(entry) || entry.includes('=');
    if (isWhole) entries.push(entry);
    start = isWhole || entry === '' ? '' : `${start}${piece},`;
  }
  return start === '' ? entries : [...entries, start.slice(0, -1).trim()];
}

function readNamed(entry: string): Listed {
  const [, name, cars] = NAMED.exec(entry)!;
  return { name: name!, cars: Number(cars) };
}

/** The firms that state no share divide equally what the others leave. */
function readDealt(entries: readonly string[]): (Listed & { share: number })[] {
  const firms = entries.flatMap((entry) => {
    const [, copies = '1', percent, cars] = DEALT.exec(entry)!;
    const firm = { share: percent === undefined ? undefined : Number(percent) / 100, cars: Number(cars) };
    return Array.from({ length: Math.min(Number(copies), MOST_FIRMS + 1) }, () => firm);
  });
  const stated = firms.reduce((sum, { share = 0 }) => sum + share, 0);
  if (stated > 1 + 1e-9)
    throw refusal(`the shares add up to ${Number((100 * stated).toFixed(4))}%, which is over 100%`);
  const equal = Math.max(0, 1 - stated) / firms.filter(({ share }) => share === undefined).length;
  return firms.map(({ share = equal, cars }, n) => ({ name: letterName(n), share, cars }));
}

/** A to Z, and then A2 to Z2 and so on. */
function letterName(n: number): string {
  return String.fromCharCode(65 + (n % 26)) + (n < 26 ? '' : Math.floor(n / 26) + 1);
}

const firmsIn = (list: FirmList): readonly Listed[] => ('dealt' in list ? list.dealt : list.named);

export function carsIn(list: FirmList): number {
  return firmsIn(list).reduce((sum, { cars }) => sum + cars, 0);
}

function checkSizes(list: FirmList): void {
  const [firms, cars] = [firmsIn(list), carsIn(list)];
  if (firms.length < 2) throw refusal(`an exchange needs at least two firms. ${FORMS}`);
  if (firms.length > MOST_FIRMS) throw refusal(`a replay can have at most ${MOST_FIRMS} firms`);
  if (cars === 0) throw refusal('at least one firm must have a car');
  if (cars > MOST_CARS) throw refusal(`the firms can have at most ${MOST_CARS.toLocaleString('en-US')} cars in all`);
}

export function refusal(cause: string): InputError {
  return new InputError(`--firms: ${cause}`);
}
