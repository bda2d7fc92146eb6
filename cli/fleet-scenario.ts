import { z } from 'zod';
import { type AlgorithmName, algorithmNames } from '../shared/engine/algorithms/index.ts';
import { InputError } from '../shared/input-error.ts';
import type { City } from '../shared/study/fleet/city.ts';
import { FLEET_TASK_DURATION, type FleetOptions, fleetFields } from '../shared/study/fleet/options.ts';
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
}

export interface FleetScenario {
  readonly options: FleetOptions;
  /** The files' trips or, with no files, a synthetic city. Only that changes with the seed. */
  readonly cityFor: (seed: number) => City;
}

const optionsSchema = z.object({
  innerFleet: fleetFields.innerFleet.unwrap().default(0),
  outerFleet: fleetFields.outerFleet.unwrap().default(0),
  taskDuration: tripFields.taskDuration.unwrap().default(FLEET_TASK_DURATION),
  radius: tripFields.radius,
  unitCost: tripFields.unitCost,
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
  if (arrivalsFile !== undefined) {
    throw new InputError(
      'a fleet serves whole trips, which an arrivals file does not hold. Name a file of trips with --inner.',
    );
  }
  if ('workers' in flags)
    throw new InputError('--workers does not apply to a fleet. Use --inner-fleet and --outer-fleet.');
  const options = readFlags(optionsSchema, flags);
  const roadsFor = openRoads(flags.roads);
  const cityFor = await readCity(flags);
  const { roads, warnings } = roadsFor(cityFor(1).inner);
  return {
    options: { ...options, roads },
    cityFor(seed) {
      const city = cityFor(seed);
      return { ...city, warnings: [...(city.warnings ?? []), ...warnings] };
    },
  };
}

async function readCity(flags: FleetFlags): Promise<FleetScenario['cityFor']> {
  if (flags.inner === undefined) {
    // With no file to read, this only refuses the flags that need one.
    await readInput(
      undefined,
      Object.fromEntries(Object.entries(flags).filter(([key]) => !(key in optionsSchema.shape))),
    );
    const shape = readFlags(citySchema, flags);
    return (seed) => syntheticCity(shape, seed);
  }
  const stray = Object.keys(citySchema.shape).find((key) => key in flags);
  if (stray) throw new InputError(`${flagName(stray)} shapes the synthetic city, so it cannot go with an input file`);
  const trips = await readTrips(flags);
  return () => trips;
}
