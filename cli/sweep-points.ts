import { z } from 'zod';
import { pricesFitReward, type Settings, settingFields } from '../shared/engine/settings.ts';
import { InputError } from '../shared/input-error.ts';
import {
  appliesTo,
  type Change,
  type Kind,
  type ParameterName,
  parameterNames,
  parameters,
} from '../shared/study/experiment/parameters.ts';
import type { Point } from '../shared/study/experiment/sweep.ts';
import { carsIn, parseFirmList } from '../shared/study/fleet/firm-list.ts';
import { fleetFields, isFleet } from '../shared/study/fleet/options.ts';
import type { ReplayInput } from '../shared/study/replay/replay.ts';
import { workloadFields } from '../shared/study/replay/synthetic.ts';
import { readChoices } from './choices.ts';

export interface SweepFlags {
  readonly vary?: string;
  readonly values?: string;
  readonly innerFleet?: number;
  readonly outerFleet?: number;
  readonly firms?: string;
}

const changedSchema = z
  .object({ ...workloadFields, ...settingFields, ...fleetFields, cars: fleetFields.innerFleet })
  .check(pricesFitReward);

const KIND_NAMES: Record<Kind, string> = { appearances: 'workers who appear once', fleet: 'a fleet', firms: '--firms' };

/** The parameters that `--vary` asks for, and the kind of replay that they and the other flags call for. */
export function readParameters(flags: SweepFlags): { names: readonly ParameterName[]; kind: Kind } {
  const typed = flags.vary === undefined ? undefined : readChoices('--vary', flags.vary, parameterNames);
  const ofFleet = isFleet(flags) || typed?.some((name) => name === 'inner-fleet' || name === 'outer-fleet');
  const kind = flags.firms !== undefined ? 'firms' : ofFleet ? 'fleet' : 'appearances';
  const usual: Record<Kind, ParameterName[]> = {
    firms: ['cars'],
    fleet: [flags.innerFleet ? 'inner-fleet' : 'outer-fleet'],
    appearances: parameterNames.filter((name) => appliesTo('appearances', name)),
  };
  const names = typed ?? usual[kind];
  if (flags.values !== undefined && names.length > 1) throw new InputError('--values needs --vary with one parameter');
  const stray = names.find((name) => !appliesTo(kind, name));
  if (stray) {
    const kinds = parameters[stray].only!.map((each) => KIND_NAMES[each]).join(' or ');
    throw new InputError(`--vary: ${stray} is for ${kinds}, and cannot go with ${KIND_NAMES[kind]}`);
  }
  return { names, kind };
}

export function readPoints(names: readonly ParameterName[], flags: SweepFlags, settings: Settings): Point[] {
  return names.flatMap((parameter) => {
    const typed = (flags.values ?? usualValues(parameter, flags)).split(',').map((value) => value.trim());
    return [...new Set(typed)].map((value) => ({ parameter, value, change: readChange(parameter, value, settings) }));
  });
}

function usualValues(parameter: ParameterName, flags: SweepFlags): string {
  const { values, countsCars } = parameters[parameter];
  if (!countsCars) return values;
  const ofFleet = parameter === 'inner-fleet' ? flags.innerFleet : flags.outerFleet;
  const size = flags.firms === undefined ? ofFleet : carsIn(parseFirmList(flags.firms));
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
  const { fields, countsCars } = parameters[parameter];
  const values = countsCars ? '500,1000,2000' : parameters[parameter].values;
  const numbers = value.split(':').map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  if (numbers.length !== fields.length || !numbers.every(Number.isFinite)) {
    throw new InputError(`--values: "${value}" is not a value for ${parameter}, which takes a list such as ${values}`);
  }
  const change = Object.fromEntries(fields.map((field, index) => [field, numbers[index]]));
  const { error } = changedSchema.safeParse({ ...settings, ...change });
  if (error) throw new InputError(`--values: ${parameter} ${value}: ${error.issues[0]!.message}`);
  return change;
}
