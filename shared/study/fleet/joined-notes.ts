import { missedPeriod } from '../trips/5-checks/periods.ts';
import type { FleetTrips } from '../trips/fleet-trips.ts';
import type { InputNotes } from '../trips/reading.ts';
import { refusal } from './firm-list.ts';

/** What there is to say of several firms' files together. It checks that they are of one currency and one period. */
export function joinedNotes(
  files: readonly FleetTrips[],
  names: readonly string[],
  onWarning: (warning: string) => void,
): InputNotes {
  const [first] = files as [FleetTrips];
  const currencies = [...new Set(files.flatMap(({ currency }) => currency ?? []))];
  const codes = currencies.filter((currency) => /^[A-Z]{3}$/.test(currency));
  // A sign such as $ may well stand for the code that another file gives.
  if (codes.length > 1 || currencies.length - codes.length > 1) {
    throw refusal(
      `the files' fares are in ${currencies.join(' and ')}, but firms that pay each other need one currency`,
    );
  }
  const effect = 'Its cars are then idle, so lending looks better than it is.';
  const apart = files
    .slice(1)
    .flatMap(
      ({ inner }, n) =>
        missedPeriod({ file: names[0]!, pickup: first.inner }, names[n + 1]!, inner, effect, first.timeZone) ?? [],
    );
  for (const warning of apart) onWarning(warning);

  const skipped: InputNotes['skipped'] = {};
  for (const [reason, count] of files.flatMap((file) => Object.entries(file.skipped))) {
    skipped[reason] = (skipped[reason] ?? 0) + count;
  }
  return {
    skipped,
    warnings: [...new Set(files.flatMap(({ warnings }) => warnings)), ...apart],
    columns: files.flatMap(({ columns }) => columns),
    timeZone: first.timeZone,
    currency: codes[0] ?? currencies[0],
    includesTipsAndTolls: files.some((file) => file.includesTipsAndTolls) || first.includesTipsAndTolls,
    roundedToSeconds: Math.max(...files.map((file) => file.roundedToSeconds ?? 0)) || undefined,
  };
}
