import { InputError } from '../../../input-error.ts';
import { listed, quoted } from '../wording.ts';

/** TLC's high-volume files name a company by its licence alone. */
const LICENSEES = new Map(Object.entries({ hv0002: 'Juno', hv0003: 'Uber', hv0004: 'Via', hv0005: 'Lyft' }));
const MAX_REMEMBERED = 10_000;

/** Tells the companies of one file apart, whatever their letter case, and chooses those that start with `wanted`. */
export function companiesOf(wanted = '') {
  const prefix = folded(wanted);
  const firstSpellings = new Map(LICENSEES);
  const verdicts = new Map<string, string | null>();
  let matched = wanted === '';
  return {
    /** One name for all spellings of a company, or null when the company is not wanted. */
    nameOf(text: string): string | null {
      const known = verdicts.get(text);
      if (known !== undefined) return known;
      const key = folded(text);
      const name = firstSpellings.get(key) ?? text;
      const verdict = key.startsWith(prefix) || folded(name).startsWith(prefix) ? name : null;
      matched ||= verdict !== null;
      if (verdicts.size >= MAX_REMEMBERED) return verdict;
      firstSpellings.set(key, name);
      verdicts.set(text, verdict);
      return verdict;
    },

    /** Refuses a text that chose no row, which is most likely mistyped. */
    requireMatch(file: string): void {
      if (matched) return;
      const isNear = (company: string): number => Number(folded(company).startsWith(prefix[0]!));
      const all = [...verdicts.keys()].sort().sort((a, b) => isNear(b) - isNear(a));
      throw new InputError(`${file}: no company starts with ${quoted(wanted)}. The file has ${listed(all, 12)}.`);
    },
  };
}

function folded(text: string): string {
  return text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
}
