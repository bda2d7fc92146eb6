import { distanceKm } from './geo.ts';
import type { Batch, Position } from './model.ts';
import type { Settings } from './settings.ts';

/** What turns two positions into a distance and a time. */
export type Travel = Pick<Settings, 'speed'> & Pick<Batch, 'pace'>;

export interface Leg {
  readonly km: number;
  readonly seconds: number;
}

export function legBetween(from: Position, to: Position, { speed, pace = 1 }: Travel): Leg {
  const km = distanceKm(from, to);
  return { km, seconds: (pace * km * 3600) / speed };
}
