import { z } from 'zod';
import { pricesFitReward, type Settings, settingFields } from '../shared/engine/settings.ts';
import { InputError } from '../shared/input-error.ts';
import {
  type Change,
  type Parameter,
  type ParameterName,
  parameterNames,
  parameters,
} from '../shared/study/experiment/parameters.ts';
import type { Point } from '../shared/study/experiment/sweep.ts';
import { fleetFields, isFleet } from '../shared/study/fleet/options.ts';
import type { ReplayInput } from '../shared/study/replay/replay.ts';
import { workloadFields } from '../shared/study/replay/synthetic.ts';
import { readChoices } from './choices.ts';

export interface SweepFlags {
  readonly vary?: string;
  readonly values?: string;
  readonly innerFleet?: number;
  readonly outerFleet?: number;
}

const changedSchema = z.object({ ...workloadFields, ...settingFields, ...fleetFields }).check(pricesFitReward);

/** The parameters that `--vary` asks for, and whether they or the other flags make this a fleet's experiment. */
export function readParameters(flags: SweepFlags): { names: readonly ParameterName[]; ofFleet: boolean } {
  const only = (name: ParameterName): Parameter['only'] => parameters[name].only;
  const usual = isFleet(flags)
    ? ([flags.innerFleet ? 'inner-fleet' : 'outer-fleet'] as const)
    : parameterNames.filter((name) => only(name) !== 'fleet');
  const names = flags.vary === undefined ? usual : readChoices('--vary', flags.vary, parameterNames);
  if (flags.values !== undefined && names.length > 1) throw new InputError('--values needs --vary with one parameter');
  const ofFleet = isFleet(flags) || names.some((name) => only(name) === 'fleet');
  const stray = ofFleet && names.find((name) => only(name) === 'appearances');
  if (stray) throw new InputError(`--vary: ${stray} is for workers who appear once, and cannot go with a fleet`);
  return { names, ofFleet };
}

export function readPoints(names: readonly ParameterName[], flags: SweepFlags, settings: Settings): Point[] {
  return names.flatMap((parameter) => {
    const typed = (flags.values ?? usualValues(parameter, flags)).split(',').map((value) => value.trim());
    return [...new Set(typed)].map((value) => ({ parameter, value, change: readChange(parameter, value, settings) }));
  });
}

function usualValues(parameter: ParameterName, flags: SweepFlags): string {
  const { values, only } = parameters[parameter];
  if (only !== 'fleet') return values;
  const size = parameter === 'inner-fleet' ? flags.innerFleet : flags.outerFleet;
  if (!size) throw new InputError(`--vary ${parameter} needs --values, or a size to go by: --${parameter} N`);
  return values
    .split(',')
    .map((multiple) => Math.round(Number(multiple) * size))
    .join();
}

/** A sample cannot be larger than its input. Such a point is left out, with a warning. */
export function pointsWithin(points: readonly Point[], { arrivals }: ReplayInput): Point[] {
  const tasks = arrivals.filter(({ kind }) => kind === 'task').length;
  const sizes: Partial<Record<ParameterName, number>> = { tasks, workers: arrivals.length - tasks };
  const within = points.filter(({ parameter, value }) => {
    const tooMany = Number(value) > (sizes[parameter] ?? Infinity);
    if (tooMany) console.error(`warning: skipping ${value} ${parameter}, since the input has ${sizes[parameter]}`);
    return !tooMany;
  });
  if (within.length === 0) throw new InputError('--values: every sample would be larger than the input');
  return within;
}

function readChange(parameter: ParameterName, value: string, settings: Settings): Change {
  const { fields, only } = parameters[parameter];
  const values = only === 'fleet' ? '500,1000,2000' : parameters[parameter].values;
  const numbers = value.split(':').map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  if (numbers.length !== fields.length || !numbers.every(Number.isFinite)) {
    throw new InputError(`--values: "${value}" is not a value for ${parameter}, which takes a list such as ${values}`);
  }
  const change = Object.fromEntries(fields.map((field, index) => [field, numbers[index]]));
  const { error } = changedSchema.safeParse({ ...settings, ...change });
  if (error) throw new InputError(`--values: ${parameter} ${value}: ${error.issues[0]!.message}`);
  return change;
}
