import { z } from 'zod';
import type { Router } from '../../engine/model.ts';

const cars = z.int().min(0).max(200_000).optional();

/** Either of these makes a replay a fleet replay. The flags and the keys of a scheduled replay follow from this. */
export const fleetFields = {
  innerFleet: cars.describe("replay a fleet: this many of the platform's own cars, which stay on duty"),
  outerFleet: cars.describe("replay a fleet: this many of the partner's cars, which serve its own riders first"),
};

/** A rider waits longer than the paper's task does. */
export const FLEET_TASK_DURATION = 120;

/** A live market's default. */
export const PICKUP_LEAD = 600;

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
