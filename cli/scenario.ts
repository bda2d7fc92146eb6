import type { Command } from 'commander';
import { type Settings, settingFields, settingsSchema } from '../shared/engine/settings.ts';
import { InputError } from '../shared/input-error.ts';
import {
  behaviourFields,
  FLEET_TASK_DURATION,
  firmsFields,
  fleetFields,
  REALISTIC_TASK_DURATION,
} from '../shared/study/fleet/options.ts';
import { citySchema, RIDERS_PER_CAR } from '../shared/study/fleet/synthetic-city.ts';
import { type ReplayAlgorithm, type ReplayInput, replayAlgorithms } from '../shared/study/replay/replay.ts';
import { syntheticBatching, type Workload, workloadFields, workloadSchema } from '../shared/study/replay/synthetic.ts';
import { readChoices } from './choices.ts';
import { filesOfFirms } from './firms-scenario.ts';
import { addFlags, flagName, readFlags } from './flags.ts';
import { addInputFlags, readInput } from './input.ts';

export interface ScenarioFlags {
  readonly algorithm?: string;
  readonly inner?: string;
  readonly outer?: string;
  readonly zones?: string;
  readonly roads?: string;
  readonly speed?: number;
  readonly innerFleet?: number;
  readonly outerFleet?: number;
  readonly firms?: string;
}

/** What `replay` and `experiment` run on: the files given or, with none, the synthetic workload. */
export type Source = { readonly input: ReplayInput } | { readonly workload: Workload };

// The workload's other fields share their flags with trip files.
const { tasks, workers, meanReward, seconds } = workloadFields;
const syntheticOnly = { tasks, workers, meanReward, seconds };

export function addScenarioFlags(command: Command): Command {
  command
    .argument(
      '[arrivals]',
      'a CSV file of tasks and workers as they appear, such as convert writes; for a file of trips, use --inner',
    )
    .option(
      '--algorithm <names>',
      `the algorithms to run, with commas between, out of ${replayAlgorithms.join(', ')} (default: horizon with --firms, and otherwise all that apply)`,
    );
  addFlags(command.optionsGroup('Cars that stay on duty:'), { ...firmsFields, ...fleetFields, ...behaviourFields });
  addFlags(command.optionsGroup('Market settings:'), settingFields);
  command.option('--roads <file>', 'measure distances along the streets of this map, which roads build makes');
  addInputFlags(command.optionsGroup('Input files:'));
  addFlags(command.optionsGroup('Synthetic workload, which is generated when there is no input file:'), syntheticOnly);
  const { radius, unitCost, taskDuration, workerDuration } = workloadSchema.parse({});
  const asFlags = (values: object): string =>
    Object.entries(values)
      .map(([key, value]) => `${flagName(key)} ${value}`)
      .join(' ');
  return command.addHelpText(
    'after',
    `
--firms says where each firm's riders come from, and how many cars it has:
  --firms 5x40                       five firms of 40 cars, with equal shares
  --firms 60%=90,25%=50,15%=60       three firms, with these shares of riders
  --firms "Flash Cab=300,Sun=150"    two companies of the --inner file
  --firms a.csv=5000,b.csv=800       a file for each firm
The first two deal out the trips of --inner at random. Without --inner, they
deal out a synthetic city that has ${RIDERS_PER_CAR} riders for each car.

Without --firms, --inner-fleet or --outer-fleet, there are no cars that stay on duty, and each worker serves at most
one task. With no input file either, the workload is that of the paper by Ren et al., which has these defaults:
  ${asFlags({ ...syntheticBatching, radius, unitCost, taskDuration, workerDuration })}

With cars, --task-duration defaults to ${FLEET_TASK_DURATION}, or to ${REALISTIC_TASK_DURATION} with --realistic, and --speed to that of each hour's trips.
With no input file, --inner-fleet and --outer-fleet serve a synthetic city, which has these defaults:
  ${asFlags(citySchema.parse({}))}`,
  );
}

/** Refuses a flag that the kind of replay asked for would otherwise ignore. */
export function refuseStrayFlags(flags: ScenarioFlags, ofFleet: boolean): void {
  if (flags.firms !== undefined) {
    const unused = ['alpha', 'beta'].find((key) => key in flags);
    if (unused) throw new InputError(`--${unused} does not apply to an exchange, which pays a flat --pay-share`);
    return;
  }
  if ('exchange' in flags) throw new InputError('--exchange needs the firms that take part, such as --firms 5x40');
  const stray = !ofFleet && Object.keys(behaviourFields).find((key) => key in flags);
  if (stray)
    throw new InputError(`${flagName(stray)} is for cars that stay on duty, so it needs --inner-fleet or --firms`);
}

export function inputFilesOf(arrivalsFile: string | undefined, flags: ScenarioFlags): (string | undefined)[] {
  return [arrivalsFile, flags.inner, flags.outer, flags.zones, flags.roads, ...filesOfFirms(flags)];
}

export function readAlgorithms({ algorithm }: ScenarioFlags): readonly ReplayAlgorithm[] {
  return algorithm === undefined ? replayAlgorithms : readChoices('--algorithm', algorithm, replayAlgorithms);
}

export function readSettings(arrivalsFile: string | undefined, flags: ScenarioFlags): Settings {
  return readFlags(settingsSchema, isSynthetic(arrivalsFile, flags) ? { ...syntheticBatching, ...flags } : flags);
}

export async function readSource(arrivalsFile: string | undefined, flags: ScenarioFlags): Promise<Source> {
  if (isSynthetic(arrivalsFile, flags)) {
    // With no file to read, this only refuses the flags that need one.
    await readInput(undefined, Object.fromEntries(Object.entries(flags).filter(([key]) => !(key in workloadFields))));
    return { workload: readFlags(workloadSchema, flags) };
  }
  const stray = Object.keys(syntheticOnly).find((key) => key in flags);
  if (stray)
    throw new InputError(`${flagName(stray)} shapes the synthetic workload, so it cannot go with an input file`);
  return { input: (await readInput(arrivalsFile, flags))! };
}

function isSynthetic(arrivalsFile: string | undefined, { inner }: ScenarioFlags): boolean {
  return arrivalsFile === undefined && inner === undefined;
}
