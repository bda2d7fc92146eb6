import { z } from 'zod';
import type { Router } from '../../engine/model.ts';

export const MOST_CARS = 200_000;
/** A rider waits longer than the paper's task does, and longer still in a realistic replay. */
export const [FLEET_TASK_DURATION, REALISTIC_TASK_DURATION] = [120, 180];
/** A live market's default. */
export const PICKUP_LEAD = 600;

const cars = z.int().min(0).max(MOST_CARS).optional();

/** Either of these makes a replay a fleet replay. The flags and the keys of a scheduled replay follow from this. */
export const fleetFields = {
  innerFleet: cars.describe('replay a one-way market in which the firm that borrows has this many cars'),
  outerFleet: cars.describe(
    'replay a one-way market in which the lender has this many cars, and serves its own riders first',
  ),
};

export const firmsFields = {
  firms: z.string().optional().describe('replay an exchange of these firms, such as 5x40 for five firms of 40 cars'),
};

/** These apply to a fleet and to an exchange alike. */
export const behaviourFields = {
  realistic: z
    .boolean()
    .optional()
    .describe('let drivers decline offers and drive back toward riders, and let riders cancel a long wait'),
  prebooked: z.number().min(0).max(1).optional().describe('let this share of riders, from 0 to 1, book in advance'),
  pickupLead: z
    .number()
    .min(0)
    .max(7200)
    .optional()
    .describe(
      `how many seconds before its pick-up time a pre-booked ride can first be offered (default: ${PICKUP_LEAD})`,
    ),
};

export function usualTaskDuration({ realistic }: { readonly realistic?: unknown }): number {
  return realistic ? REALISTIC_TASK_DURATION : FLEET_TASK_DURATION;
}

/** How the riders and cars of every firm behave. */
export interface FleetRules {
  /** Seconds for which a rider waits to be given a car. */
  readonly taskDuration: number;
  readonly radius: number;
  readonly unitCost: number;
  /** Whether drivers decline and roam, and riders cancel, as `People` has it. */
  readonly realistic?: boolean;
  /** Seconds before its time at which a pre-booked rider is first offered. */
  readonly pickupLead?: number;
  /** What the algorithm is told, in place of the speed at which the cars really go. */
  readonly speed?: number;
  /** With it, cars are matched by road and drive by road. */
  readonly roads?: Router;
}

export interface FleetSizes {
  readonly innerFleet: number;
  readonly outerFleet: number;
}

/** A one-way market's. */
export interface FleetOptions extends FleetRules, FleetSizes {}

export function isFleet({ innerFleet, outerFleet }: { innerFleet?: number; outerFleet?: number }): boolean {
  return innerFleet !== undefined || outerFleet !== undefined;
}
