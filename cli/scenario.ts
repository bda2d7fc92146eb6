import type { Command } from 'commander';
import { type Settings, settingFields, settingsSchema } from '../shared/engine/settings.ts';
import { InputError } from '../shared/input-error.ts';
import { FLEET_TASK_DURATION, fleetFields } from '../shared/study/fleet/options.ts';
import { citySchema } from '../shared/study/fleet/synthetic-city.ts';
import { type ReplayAlgorithm, type ReplayInput, replayAlgorithms } from '../shared/study/replay/replay.ts';
import { syntheticBatching, type Workload, workloadFields, workloadSchema } from '../shared/study/replay/synthetic.ts';
import { readChoices } from './choices.ts';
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
}

/** What `replay` and `experiment` run on: the files given or, with none, the synthetic workload. */
export type Source = { readonly input: ReplayInput } | { readonly workload: Workload };

// The workload's other fields share their flags with trip files.
const { tasks, workers, meanReward, seconds } = workloadFields;
const syntheticOnly = { tasks, workers, meanReward, seconds };

export function addScenarioFlags(command: Command): Command {
  command
    .argument('[arrivals]', 'an arrivals file: CSV, plain or gzipped')
    .option('--algorithm <names>', `one or more of ${replayAlgorithms.join(',')} (default: all)`);
  addFlags(command.optionsGroup('Cars that stay on duty:'), fleetFields);
  addFlags(command.optionsGroup('Market settings:'), settingFields);
  command.option('--roads <file>', 'match by road, on a map from roads build');
  addInputFlags(command.optionsGroup('Input files:'));
  addFlags(command.optionsGroup('Synthetic workload:'), syntheticOnly);
  const { radius, unitCost, taskDuration, workerDuration } = workloadSchema.parse({});
  const asFlags = (values: object): string =>
    Object.entries(values)
      .map(([key, value]) => `${flagName(key)} ${value}`)
      .join(' ');
  return command.addHelpText(
    'after',
    `\nWith no input file, the workload is the paper's Table IV, which has defaults of its own:
  ${asFlags({ ...syntheticBatching, radius, unitCost, taskDuration, workerDuration })}

A fleet's riders wait ${FLEET_TASK_DURATION} s, and its speed is each hour's own. With no input file it serves a synthetic city:
  ${asFlags(citySchema.parse({}))}`,
  );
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
