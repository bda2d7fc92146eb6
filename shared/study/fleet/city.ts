import type { InputNotes } from '../trips/reading.ts';
import type { Trip } from '../trips/trip.ts';

/** The riders of both platforms, each in order of time. The inner platform has at least one. */
export interface City extends Partial<InputNotes> {
  readonly inner: readonly Trip[];
  readonly outer: readonly Trip[];
}

export function withIdPrefix(city: City, prefix: string): City {
  return { ...city, inner: city.inner.map((trip) => ({ ...trip, id: prefix + trip.id })) };
}

/** What a replay's JSON tells of its input, beside the counts. */
export type InputSummary = Pick<InputNotes, 'skipped' | 'currency' | 'includesTipsAndTolls'>;

export function summaryOf({ skipped = {}, currency, includesTipsAndTolls }: Partial<InputNotes>): InputSummary {
  return { skipped, currency, includesTipsAndTolls };
}
