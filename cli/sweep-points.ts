import { z } from 'zod';
import { pricesFitReward, type Settings, settingFields } from '../shared/engine/settings.ts';
import { InputError } from '../shared/input-error.ts';
import { type Change, type ParameterName, parameterNames, parameters } from '../shared/study/experiment/parameters.ts';
import type { Point } from '../shared/study/experiment/sweep.ts';
import type { ReplayInput } from '../shared/study/replay/replay.ts';
import { workloadFields } from '../shared/study/replay/synthetic.ts';
import { readChoices } from './choices.ts';

export interface SweepFlags {
  readonly vary?: string;
  readonly values?: string;
}

const changedSchema = z.object({ ...workloadFields, ...settingFields }).check(pricesFitReward);

/** The points that `--vary` and `--values` ask for. */
export function readPoints({ vary, values }: SweepFlags, settings: Settings): Point[] {
  const names = vary === undefined ? parameterNames : readChoices('--vary', vary, parameterNames);
  if (values !== undefined && names.length > 1) throw new InputError('--values needs --vary with one parameter');
  return names.flatMap((parameter) => {
    const typed = (values ?? parameters[parameter].values).split(',').map((value) => value.trim());
    return [...new Set(typed)].map((value) => ({ parameter, value, change: readChange(parameter, value, settings) }));
  });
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
  const { fields, values } = parameters[parameter];
  const numbers = value.split(':').map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  if (numbers.length !== fields.length || !numbers.every(Number.isFinite)) {
    throw new InputError(`--values: "${value}" is not a value for ${parameter}, which takes a list such as ${values}`);
  }
  const change = Object.fromEntries(fields.map((field, index) => [field, numbers[index]]));
  const { error } = changedSchema.safeParse({ ...settings, ...change });
  if (error) throw new InputError(`--values: ${parameter} ${value}: ${error.issues[0]!.message}`);
  return change;
}
