import type { TripOptions } from './options.ts';

/** Prices trips in place of a file's own fares. */
export interface Tariff {
  readonly base: number;
  readonly perKm: number;
  readonly perMinute: number;
}

export function tariffOf({ baseFare, farePerKm, farePerMinute }: TripOptions): Tariff | undefined {
  if ((baseFare ?? farePerKm ?? farePerMinute) === undefined) return undefined;
  return { base: baseFare ?? 0, perKm: farePerKm ?? 0, perMinute: farePerMinute ?? 0 };
}

/** NaN when a length that the tariff charges for is unknown. */
export function fareBy({ base, perKm, perMinute }: Tariff, km: number, seconds: number): number {
  const charge = (rate: number, length: number): number => (rate === 0 ? 0 : length >= 0 ? rate * length : Number.NaN);
  return base + charge(perKm, km) + charge(perMinute, seconds / 60);
}

export function describeTariff({ base, perKm, perMinute }: Tariff, hasDistances: boolean): string {
  const way = hasDistances ? 'recorded kilometre' : 'kilometre in a straight line, which is shorter than the road';
  return `fares come from the tariff: ${base} a trip, ${perMinute} a minute and ${perKm} a ${way}`;
}
