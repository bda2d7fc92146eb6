import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { z } from 'zod';
import type { Arrival } from '../../shared/engine/model.ts';
import { type Settings, settingsSchema } from '../../shared/engine/settings.ts';
import { InputError } from '../../shared/input-error.ts';
import { findingOf, type Probe } from '../../shared/study/experiment/finding.ts';
import { type Change, type ParameterName, parameterNames } from '../../shared/study/experiment/parameters.ts';
import { reshape } from '../../shared/study/experiment/reshape.ts';
import { type Point, type Row, runPoint, type Trial } from '../../shared/study/experiment/sweep.ts';
import {
  appearancesTrial,
  firmsProbe,
  firmsTrial,
  fleetProbe,
  fleetTrial,
} from '../../shared/study/experiment/trials.ts';
import { postedTrips } from '../../shared/study/fleet/firms.ts';
import { syntheticArrivals } from '../../shared/study/replay/synthetic.ts';
import { readFirmsAlgorithms, readFirmsScenario } from '../firms-scenario.ts';
import { addFlags, flagName, readFlags } from '../flags.ts';
import { readFleetAlgorithms, readFleetScenario, warnOfStranding } from '../fleet-scenario.ts';
import { checkOutput, saveOutput } from '../output-file.ts';
import { openRoads } from '../roads-flag.ts';
import {
  addScenarioFlags,
  inputFilesOf,
  readAlgorithms,
  readSettings,
  readSource,
  refuseStrayFlags,
  type ScenarioFlags,
} from '../scenario.ts';
import { pointsWithin, readParameters, readPoints, type SweepFlags } from '../sweep-points.ts';

type ExperimentFlags = ScenarioFlags & SweepFlags & { readonly out?: string };

const repeatFields = {
  seeds: z.int().min(1).max(1000).default(10).describe('how many runs to average, each with another seed'),
};

/** A fleet's runs are long, so unless told otherwise there are fewer of them. */
const FLEET_ALGORITHMS = ['nearest', 'horizon'] as const;
const FLEET_SEEDS = 2;

export default function experiment(program: Command): void {
  const command = program
    .command('experiment')
    .description(
      'replay at several values of a parameter, such as the number of cars, and write the means as CSV and plots',
    )
    .option(
      '--vary <names>',
      `the parameters to vary, with commas between, out of ${parameterNames.join(', ')} (default: the number of cars, or without cars each that applies)`,
    )
    .option(
      '--values <list>',
      'the values to try for one parameter, such as 1,2,3, or alpha:beta pairs such as 0.5:0.3,0.8:0 for prices (default: a range that suits the parameter)',
    )
    .option('--out <folder>', 'also write a CSV file and an SVG plot for each parameter here');
  addScenarioFlags(addFlags(command, repeatFields))
    .addHelpText(
      'after',
      `
With --inner-fleet, the defaults are --vary inner-fleet --algorithm ${FLEET_ALGORITHMS} --seeds ${FLEET_SEEDS}.
With --outer-fleet alone, they are the same but for --vary outer-fleet.
With --firms, they are --vary cars --algorithm horizon --seeds ${FLEET_SEEDS}.

Examples:
  crossdispatch experiment --firms 5x40 --realistic --out figures
  crossdispatch experiment --inner-fleet 800 --outer-fleet 250
  crossdispatch experiment --vary radius,prices --out figures
  crossdispatch experiment day.csv.gz --vary batch-seconds --values 5,10,20 --algorithm km,winwin --seeds 1`,
    )
    .action(runExperiment);
}

interface Plan {
  readonly settings: Settings;
  readonly points: readonly Point[];
  readonly trial: Trial;
  readonly probe?: Probe;
}

async function planAppearances(
  file: string | undefined,
  flags: ExperimentFlags,
  names: readonly ParameterName[],
): Promise<Plan> {
  const algorithms = readAlgorithms(flags);
  const settings = readSettings(file, flags);
  const asked = readPoints(names, flags, settings);
  const roadsFor = openRoads(flags.roads);
  const source = await readSource(file, flags);
  const arrivalsFor = (change: Change, seed: number): readonly Arrival[] =>
    'input' in source
      ? reshape(source.input.arrivals, change, seed)
      : syntheticArrivals({ ...source.workload, ...change, seed });
  const { roads } = roadsFor(arrivalsFor({}, settings.seed).filter(({ kind }) => kind === 'task'));
  const points = 'input' in source ? pointsWithin(asked, source.input) : asked;
  return { settings, points, trial: appearancesTrial(algorithms, arrivalsFor, roads) };
}

async function planFleet(
  file: string | undefined,
  flags: ExperimentFlags,
  names: readonly ParameterName[],
  seeds: number,
): Promise<Plan> {
  const algorithms = readFleetAlgorithms(flags.algorithm, FLEET_ALGORITHMS);
  const settings = readFlags(settingsSchema, flags);
  const points = readPoints(names, flags, settings);
  const { cityFor, options } = await readFleetScenario(file, flags);
  const usual = { ...options, speed: flags.speed };
  warnOfStranding(cityFor(settings.seed).inner, usual);
  const probe = fleetProbe(cityFor, usual, settings, seeds);
  return { settings, points, trial: fleetTrial(algorithms, cityFor, usual), probe };
}

async function planFirms(
  file: string | undefined,
  flags: ExperimentFlags,
  names: readonly ParameterName[],
  seeds: number,
): Promise<Plan> {
  const algorithms = readFirmsAlgorithms(flags.algorithm);
  const settings = readFlags(settingsSchema, flags);
  const points = readPoints(names, flags, settings);
  const { firmsFor, rules } = await readFirmsScenario(file, flags);
  const usual = { ...rules, speed: flags.speed };
  warnOfStranding(postedTrips(firmsFor(settings.seed)), usual);
  const probe = firmsProbe(firmsFor, usual, settings, seeds);
  return { settings, points, trial: firmsTrial(algorithms, firmsFor, usual), probe };
}

const planners = { appearances: planAppearances, fleet: planFleet, firms: planFirms };

function withProgress(probe: Probe): Probe {
  return (run, change) => {
    const sizes = Object.entries(change).map(([key, size]) => `${flagName(key).slice(2)} ${size}`);
    console.error(`Narrowing down: ${[...sizes, run.sharing ?? []].flat().join(', ')}`);
    return probe(run, change);
  };
}

async function runExperiment(arrivalsFile: string | undefined, flags: ExperimentFlags): Promise<void> {
  const { names, kind } = readParameters(flags);
  const ofCars = kind !== 'appearances';
  refuseStrayFlags(flags, ofCars);
  const { seeds } = readFlags(z.object(repeatFields), ofCars ? { seeds: FLEET_SEEDS, ...flags } : flags);
  const { settings, points, trial, probe } = await planners[kind](arrivalsFile, flags, names, seeds);
  const sweeps = Map.groupBy(points, ({ parameter }) => parameter);
  if (flags.out !== undefined) await prepareFolder(flags.out, [...sweeps.keys()], inputFilesOf(arrivalsFile, flags));

  const { stringify } = await import('csv-stringify/sync');
  const csv = (rows: Row[], header: boolean): string =>
    stringify(rows, {
      header,
      escape_formulas: kind === 'firms',
      cast: { number: (value) => `${Number(value.toFixed(4))}` },
    });

  const findings: string[] = [];
  for (const [parameter, sweep] of sweeps) {
    const rows = sweep.flatMap((point) => {
      console.error(`Running ${parameter} ${point.value} (${points.indexOf(point) + 1} of ${points.length})`);
      const finished = runPoint(point, trial, settings, seeds);
      process.stdout.write(csv(finished, point === points[0]));
      return finished;
    });
    findings.push(findingOf(rows, probe && withProgress(probe)));
    if (flags.out === undefined) continue;
    const { sweepFigure } = await import('../../shared/study/experiment/figure.ts');
    await saveOutput('--out', join(flags.out, `${parameter}.csv`), [csv(rows, true)]);
    await saveOutput('--out', join(flags.out, `${parameter}.svg`), [sweepFigure(rows)]);
  }
  console.error(
    flags.out === undefined ? 'For plots, add --out FOLDER.' : `Wrote CSV files and plots to ${flags.out}.`,
  );
  console.error(findings.join('\n'));
}

async function prepareFolder(folder: string, names: readonly string[], inputs: (string | undefined)[]): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error: Error) => {
    throw new InputError(`--out: cannot make the folder ${folder} (${error.message})`);
  });
  for (const name of names) await checkOutput('--out', join(folder, `${name}.csv`), inputs);
}
