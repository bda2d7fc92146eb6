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
import { appearancesTrial, fleetProbe, fleetTrial } from '../../shared/study/experiment/trials.ts';
import { syntheticArrivals } from '../../shared/study/replay/synthetic.ts';
import { addFlags, readFlags } from '../flags.ts';
import { readFleetAlgorithms, readFleetScenario } from '../fleet-scenario.ts';
import { checkOutput, saveOutput } from '../output-file.ts';
import { openRoads } from '../roads-flag.ts';
import { addScenarioFlags, readAlgorithms, readSettings, readSource, type ScenarioFlags } from '../scenario.ts';
import { pointsWithin, readParameters, readPoints, type SweepFlags } from '../sweep-points.ts';

type ExperimentFlags = ScenarioFlags & SweepFlags & { readonly out?: string };

const repeatFields = { seeds: z.int().min(1).max(1000).default(10).describe('how many seeds to average over') };

/** A fleet's runs are long, so unless told otherwise there are fewer of them. */
const FLEET_ALGORITHMS = ['nearest', 'horizon'] as const;
const FLEET_SEEDS = 2;

export default function experiment(program: Command): void {
  const command = program
    .command('experiment')
    .description('sweep a parameter over several seeds, and write the means as CSV and plots')
    .option('--vary <names>', `one or more of ${parameterNames.join(', ')} (default: each in turn)`)
    .option('--values <list>', "values for one parameter: 1,2,3, or 0.5:0.3,0.8:0 for prices (default: the paper's)")
    .option('--out <folder>', 'also write a CSV file and an SVG plot for each parameter here');
  addScenarioFlags(addFlags(command, repeatFields))
    .addHelpText(
      'after',
      `
With --inner-fleet or --outer-fleet, the defaults are --vary inner-fleet --algorithm ${FLEET_ALGORITHMS} --seeds ${FLEET_SEEDS}.

Examples:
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
  const shareAt = fleetProbe(cityFor, usual, settings, seeds);
  const probe: Probe = (algorithm, change) => {
    const { innerFleet, outerFleet } = { ...usual, ...change };
    console.error(`Narrowing down: ${innerFleet} inner and ${outerFleet} outer cars`);
    return shareAt(algorithm, change);
  };
  return { settings, points, trial: fleetTrial(algorithms, cityFor, usual), probe };
}

async function runExperiment(arrivalsFile: string | undefined, flags: ExperimentFlags): Promise<void> {
  const { names, ofFleet } = readParameters(flags);
  const { seeds } = readFlags(z.object(repeatFields), ofFleet ? { seeds: FLEET_SEEDS, ...flags } : flags);
  const { settings, points, trial, probe } = await (ofFleet ? planFleet : planAppearances)(
    arrivalsFile,
    flags,
    names,
    seeds,
  );
  const sweeps = Map.groupBy(points, ({ parameter }) => parameter);
  if (flags.out !== undefined)
    await prepareFolder(flags.out, [...sweeps.keys()], [arrivalsFile, flags.inner, flags.outer]);

  const { stringify } = await import('csv-stringify/sync');
  const csv = (rows: Row[], header: boolean): string =>
    stringify(rows, { header, cast: { number: (value) => `${Number(value.toFixed(4))}` } });

  const findings: string[] = [];
  for (const [parameter, sweep] of sweeps) {
    const rows = sweep.flatMap((point) => {
      console.error(`Running ${parameter} ${point.value} (${points.indexOf(point) + 1} of ${points.length})`);
      const finished = runPoint(point, trial, settings, seeds);
      process.stdout.write(csv(finished, point === points[0]));
      return finished;
    });
    findings.push(findingOf(rows, probe));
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
