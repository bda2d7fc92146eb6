import type { Trip } from '../trips/trip.ts';
import { refusal } from './firm-list.ts';
import type { Firm } from './firms.ts';

const MOST_SHOWN = 12;

/** Gives each firm the trips of the company that it names. A name may be in any letter case, and cut short. */
export function companiesIn(trips: readonly Trip[], named: readonly Omit<Firm, 'trips'>[]): Firm[] {
  const byCompany = Map.groupBy(trips, ({ company }) => company!);
  const companies = [...byCompany.keys()].sort((a, b) => byCompany.get(b)!.length - byCompany.get(a)!.length);
  const listed = (some: readonly string[]): string =>
    some
      .slice(0, MOST_SHOWN)
      .map((company) => `${JSON.stringify(company)} (${byCompany.get(company)!.length.toLocaleString('en-US')})`)
      .join(', ') + (some.length > MOST_SHOWN ? `, and ${some.length - MOST_SHOWN} more` : '');

  return named.map(({ name, cars }) => {
    const typed = name.toLowerCase();
    const exact = companies.filter((company) => company.toLowerCase() === typed);
    const found = exact.length > 0 ? exact : companies.filter((company) => company.toLowerCase().startsWith(typed));
    if (found.length === 1) return { name: found[0]!, trips: byCompany.get(found[0]!)!, cars };
    throw refusal(
      found.length === 0
        ? `no usable trip belongs to ${JSON.stringify(name)}. The companies, with their trips, are ${listed(companies)}.`
        : `${JSON.stringify(name)} could be any of ${listed(found)}. Write more of the name.`,
    );
  });
}
