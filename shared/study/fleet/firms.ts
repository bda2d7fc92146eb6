import { createRandom } from '../../engine/random.ts';
import type { Trip } from '../trips/trip.ts';
import type { City } from './city.ts';
import type { FleetSizes } from './options.ts';
import { STREAMS } from './streams.ts';

/** A company, with riders and cars of its own. It may have none of either. */
export interface Firm {
  readonly name: string;
  /** In order of time. */
  readonly trips: readonly Trip[];
  readonly cars: number;
  /** The paper's outer platform serves its riders by itself, and only its cars are in the market. */
  readonly onlyLends?: boolean;
}

/** The paper's one-way market is the case of two firms, of which the second only lends. */
export function firmsOf({ inner, outer }: City, { innerFleet, outerFleet }: FleetSizes): Firm[] {
  return [
    { name: 'inner', trips: inner, cars: innerFleet },
    { name: 'outer', trips: outer, cars: outerFleet, onlyLends: true },
  ];
}

/** The trips that are posted to the market, in order of time. */
export function postedTrips(firms: readonly Firm[]): readonly Trip[] {
  const lists = firms.filter(({ onlyLends }) => !onlyLends).map(({ trips }) => trips);
  return lists.length === 1 ? lists[0]! : lists.flat().sort((a, b) => a.time - b.time);
}

/** Where a firm's drivers look for riders. Those of a firm with no trips go by the market's. */
export function pickupsOf(firms: readonly Firm[], firm: number): readonly Trip[] {
  const { trips } = firms[firm]!;
  return trips.length > 0 ? trips : postedTrips(firms);
}

/** The name that the engine knows a firm by. A one-way market needs none, because a worker's kind tells whose it is. */
export function platformOf(firms: readonly Firm[], firm: number): string | undefined {
  return firms.some(({ onlyLends }) => onlyLends) ? undefined : firms[firm]!.name;
}

/** Deals trips out at random, a share of them to each hand. If the shares add up to less than 1, the rest go unused. */
export function dealOut(trips: readonly Trip[], shares: readonly number[], seed: number): Trip[][] {
  const random = createRandom(seed, STREAMS.dealing);
  const hands = shares.map((): Trip[] => []);
  for (const trip of trips) {
    let left = random();
    const hand = shares.findIndex((share) => {
      left -= share;
      return left < 0;
    });
    hands[hand]?.push(trip);
  }
  return hands;
}
