import { z } from 'zod';
import { type AlgorithmName, algorithmNames } from '../shared/engine/algorithms/index.ts';
import { InputError } from '../shared/input-error.ts';
import type { City } from '../shared/study/fleet/city.ts';
import {
  behaviourFields,
  type FleetOptions,
  type FleetRules,
  fleetFields,
  usualTaskDuration,
} from '../shared/study/fleet/options.ts';
import { prebookedCity } from '../shared/study/fleet/prebooking.ts';
import { strandingWarning } from '../shared/study/fleet/stranding.ts';
import { citySchema, syntheticCity } from '../shared/study/fleet/synthetic-city.ts';
import { replayAlgorithms } from '../shared/study/replay/replay.ts';
import { tripFields } from '../shared/study/trips/options.ts';
import { readChoices } from './choices.ts';
import { flagName, readFlags } from './flags.ts';
import { readInput, readTrips } from './input.ts';
import { openRoads } from './roads-flag.ts';

export interface FleetFlags {
  readonly inner?: string;
  readonly roads?: string;
  readonly realistic?: boolean;
}

export interface FleetScenario {
  readonly options: FleetOptions;
  /** The files' trips or, with no files, a synthetic city. */
  readonly cityFor: (seed: number) => City;
}

const rulesSchema = z.object({
  ...behaviourFields,
  taskDuration: tripFields.taskDuration,
  radius: tripFields.radius,
  unitCost: tripFields.unitCost,
});

const sizesSchema = z.object({
  innerFleet: fleetFields.innerFleet.unwrap().default(0),
  outerFleet: fleetFields.outerFleet.unwrap().default(0),
});

export function readFleetAlgorithms(
  typed: string | undefined,
  usual: readonly AlgorithmName[],
): readonly AlgorithmName[] {
  if (typed === undefined) return usual;
  return readChoices('--algorithm', typed, replayAlgorithms).map((name) => {
    const known = algorithmNames.find((each) => each === name);
    if (!known) throw new InputError(`--algorithm: ${name} does not decide by batches, so it cannot run a fleet`);
    return known;
  });
}

export async function readFleetScenario(arrivalsFile: string | undefined, flags: FleetFlags): Promise<FleetScenario> {
  const { prebooked, ...rules } = readRules(arrivalsFile, flags);
  const sizes = readFlags(sizesSchema, flags);
  const roadsFor = openRoads(flags.roads);
  const cityFor = await readCity(flags);
  const { roads, warnings } = roadsFor(cityFor(1).inner);
  return {
    options: { ...rules, ...sizes, roads },
    cityFor(seed) {
      const city = prebookedCity(cityFor(seed), prebooked, seed);
      return { ...city, warnings: [...(city.warnings ?? []), ...warnings] };
    },
  };
}

/** What any replay of cars reads first. It refuses the input that only the other kind of replay can use. */
export function readRules(arrivalsFile: string | undefined, flags: FleetFlags): FleetRules & { prebooked?: number } {
  if (arrivalsFile !== undefined) {
    throw new InputError(
      'a fleet serves whole trips, which an arrivals file does not hold. Name a file of trips with --inner.',
    );
  }
  if ('workers' in flags) {
    throw new InputError('--workers does not apply to a fleet. Give its size with --inner-fleet or --firms.');
  }
  return readFlags(rulesSchema, { taskDuration: usualTaskDuration(flags), ...flags });
}

/** The trips of `--inner` or else a synthetic city, whose shape is `usual` where the flags do not say. */
export async function readCity(flags: FleetFlags, usual: object = {}): Promise<FleetScenario['cityFor']> {
  if (flags.inner === undefined) {
    // With no file to read, this only refuses the flags that need one.
    await readInput(
      undefined,
      Object.fromEntries(Object.entries(flags).filter(([key]) => !(key in rulesSchema.shape))),
    );
    const shape = readFlags(citySchema, { ...usual, ...flags });
    return (seed) => syntheticCity(shape, seed);
  }
  refuseCityShape(flags);
  const trips = await readTrips(flags);
  return () => trips;
}

export function refuseCityShape(flags: object): void {
  const stray = Object.keys(citySchema.shape).find((key) => key in flags);
  if (stray) throw new InputError(`${flagName(stray)} shapes the synthetic city, so it cannot go with an input file`);
}

export function warnOfStranding(trips: City['inner'], rules: FleetRules): void {
  const warning = strandingWarning(trips, rules);
  if (warning) console.error(`warning: ${warning}`);
}
