import type { InputNotes } from '../trips/reading.ts';
import type { Trip } from '../trips/trip.ts';
import type { FleetRules } from './options.ts';

/** Up to this length, few cars have yet been left where nobody asks for one. */
const LONG_HOURS = 4;

/** What to tell the user of a replay that is too long to do without drivers who move on. Trips are in order of time. */
export function strandingWarning(trips: readonly Trip[], { realistic }: FleetRules): string | undefined {
  // Real files hold a few stray dates.
  const strays = Math.floor(trips.length / 100);
  const hours = (trips.at(-1 - strays)!.time - trips[strays]!.time) / 3600;
  if (realistic || hours <= LONG_HOURS) return undefined;
  return (
    `this replay is over ${LONG_HOURS} hours long, and its cars never drive back toward riders by themselves. ` +
    'More and more of them are stranded where their last trip ended, so fewer riders are served than really would be, ' +
    'and lending can seem to gain far more than it does. Add --realistic.'
  );
}

export function withStrandingWarning(
  notes: Partial<InputNotes>,
  trips: readonly Trip[],
  rules: FleetRules,
): Partial<InputNotes> {
  const warning = strandingWarning(trips, rules);
  return warning === undefined ? notes : { ...notes, warnings: [...(notes.warnings ?? []), warning] };
}
