import { InputError } from '../../../input-error.ts';
import { listed, quoted } from '../2-table/row.ts';

/** TLC's high-volume files name a company by its licence alone. */
const LICENSEES = new Map([
  ['hv0002', 'juno'],
  ['hv0003', 'uber'],
  ['hv0004', 'via'],
  ['hv0005', 'lyft'],
]);
const MAX_REMEMBERED = 10_000;

/** Chooses rows whose company starts with a given text, in any letter case. */
export class CompanyFilter {
  private readonly typed: string;
  private readonly prefix: string;
  private readonly verdicts = new Map<string, boolean>();
  private matched = false;

  constructor(typed: string) {
    this.typed = typed;
    this.prefix = folded(typed);
  }

  keeps(company: string): boolean {
    const known = this.verdicts.get(company);
    if (known !== undefined) return known;
    const name = folded(company);
    const verdict = name.startsWith(this.prefix) || (LICENSEES.get(name)?.startsWith(this.prefix) ?? false);
    if (this.verdicts.size < MAX_REMEMBERED) this.verdicts.set(company, verdict);
    this.matched ||= verdict;
    return verdict;
  }

  /** Refuses a text that chose no row, which is most likely mistyped. */
  requireMatch(file: string): void {
    if (this.matched) return;
    const initial = this.prefix[0]!;
    const isNear = (company: string): number => Number(folded(company).startsWith(initial));
    const companies = [...this.verdicts.keys()].sort().sort((a, b) => isNear(b) - isNear(a));
    throw new InputError(
      `${file}: no company starts with ${quoted(this.typed)}. The file has ${listed(companies, 12)}.`,
    );
  }
}

function folded(text: string): string {
  return text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
}
