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
