import type { InputNotes } from '../trips/reading.ts';

type FareNotes = Pick<Partial<InputNotes>, 'currency' | 'includesTipsAndTolls'>;

/** What stands beside a sum of fares, so that nobody takes it for the firm's own money. */
export function faresRemark({ includesTipsAndTolls }: FareNotes): string | undefined {
  return includesTipsAndTolls ? 'with tips and tolls' : undefined;
}

export function faresNote({ currency, includesTipsAndTolls }: FareNotes): string {
  const unit = currency === undefined ? ", in the input's currency" : '';
  const extras = includesTipsAndTolls ? ', tips and tolls included' : '';
  return `Fares are what riders paid${extras}${unit}. Drivers' pay and every other cost have still to come out of them.`;
}
