/** Who is matched with whom. A way of sharing cars is a list of rounds, which every batch goes through in order. */
import type { AlgorithmName } from '../../engine/algorithms/index.ts';
import { nearestPairs } from '../../engine/algorithms/nearest.ts';
import type { Decision, Memory } from '../../engine/decision.ts';
import { dispatch } from '../../engine/dispatch.ts';
import { isBorrowed, isWorthTheTrip } from '../../engine/eligibility.ts';
import type { Batch } from '../../engine/model.ts';
import { isDue } from '../../engine/planning.ts';
import { basePayment, pricePairs } from '../../engine/pricing.ts';
import type { Settings } from '../../engine/settings.ts';

export type Decide = (batch: Batch, settings: Settings, memory: Memory) => Decision;

/** One dispatcher's turn. It has whoever the earlier rounds left, and a memory of its own. */
export interface Round {
  /** The firms whose riders it has, and those whose cars it has, each by its place in the list of firms. */
  readonly riders: readonly number[];
  readonly cars: readonly number[];
  readonly decide: Decide;
  /** It is never shown a car that is on a ride. */
  readonly idleCarsOnly?: boolean;
}

export const SHARINGS = ['alone', 'leftovers', 'exchange'] as const;

/** Each firm by itself; the same, and then its unserved riders go to the others' idle cars; or all matched together. */
export type Sharing = (typeof SHARINGS)[number];

export function decideBy(algorithm: AlgorithmName): Decide {
  return (batch, settings, memory) => dispatch(algorithm, batch, settings, memory);
}

export function roundsOf(sharing: Sharing, firmCount: number, decide: Decide): Round[] {
  const all = Array.from({ length: firmCount }, (_, firm) => firm);
  if (sharing === 'exchange') return [{ riders: all, cars: all, decide: withExchange(true, decide) }];
  const own = all.map((firm) => ({ riders: [firm], cars: [firm], decide: withExchange(false, decide) }));
  if (sharing === 'alone') return own;
  return [...own, { riders: all, cars: all, decide: withExchange(true, passOn), idleCarsOnly: true }];
}

/** The partner serves its own riders first. Then `decide`, if there is one, has the platform's and every car that is left. */
export function oneWayRounds(decide?: Decide): Round[] {
  const partner = { riders: [1], cars: [1], decide: serveOwnRiders, idleCarsOnly: true };
  return decide ? [partner, { riders: [0], cars: [0, 1], decide }] : [partner];
}

function withExchange(exchange: boolean, decide: Decide): Decide {
  return (batch, settings, memory) => decide(batch, { ...settings, exchange }, memory);
}

function serveOwnRiders({ tasks, workers, roads }: Batch): Decision {
  const pairs = nearestPairs({ tasks, workers, roads }, () => true);
  return { assignments: pairs.map((pair) => ({ ...pair, payment: 0, bonus: 0 })), dropped: [], memory: {} };
}

/** As taxi networks do it today: a job that its own firm did not cover goes to the nearest idle car of another. */
function passOn(batch: Batch, settings: Settings): Decision {
  const pairs = nearestPairs(
    batch,
    (task, worker, km) =>
      isBorrowed(task, worker) &&
      isWorthTheTrip(task, worker, basePayment(task, worker, settings), km) &&
      isDue({ task, worker, distanceKm: km }, batch, settings),
  );
  return { assignments: pricePairs(pairs, batch, settings), dropped: [], memory: {} };
}
