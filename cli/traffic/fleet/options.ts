import type { MarketEvent } from '../../../client/index.ts';
import type { Car } from '../../../shared/study/fleet/cars.ts';
import type { Firm } from '../../../shared/study/fleet/firms.ts';
import type { FleetRules } from '../../../shared/study/fleet/options.ts';
import type { Account } from '../account.ts';
import type { Sending } from '../sender.ts';

export type OfferEvent = Extract<MarketEvent, { type: 'assignment.created' }>;

/** A firm, and the partner that it is to the market. In a one-way market, the inner platform is the first. */
export interface LiveFirm extends Firm {
  readonly account: Account;
}

export interface FleetDrive extends Sending {
  /** From `carsOf`, and in its order. Their ids and times may have been changed. */
  readonly cars: readonly Car[];
  readonly rules: Pick<FleetRules, 'taskDuration' | 'realistic' | 'pickupLead' | 'roads'>;
  /** With the seed of a replay, the people make the choices that they make there. */
  readonly seed: number;
  /** Whether drivers also accept where they need not, post their positions during a ride, and confirm the pick-up. */
  readonly tellsProgress?: boolean;
  /** Real seconds after the last deadline at which to stop waiting for outcomes. */
  readonly graceSeconds: number;
  /** Told of each offer that is not declined, including those of tasks and workers that someone else posted. */
  readonly onAssignment?: (assignment: OfferEvent['data']) => void;
}
