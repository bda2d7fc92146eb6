import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { z } from 'zod';
import { InputError } from '../../shared/input-error.ts';
import { parameterNames } from '../../shared/study/experiment/parameters.ts';
import { reshape } from '../../shared/study/experiment/reshape.ts';
import { type Experiment, type Row, runPoint } from '../../shared/study/experiment/sweep.ts';
import { syntheticArrivals } from '../../shared/study/replay/synthetic.ts';
import { addFlags, readFlags } from '../flags.ts';
import { checkOutput, saveOutput } from '../output-file.ts';
import { addScenarioFlags, readAlgorithms, readSettings, readSource, type ScenarioFlags } from '../scenario.ts';
import { pointsWithin, readPoints, type SweepFlags } from '../sweep-points.ts';

type ExperimentFlags = ScenarioFlags & SweepFlags & { readonly out?: string };

const repeatFields = { seeds: z.int().min(1).max(1000).default(10).describe('how many seeds to average over') };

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
Examples:
  crossdispatch experiment --vary radius,prices --out figures
  crossdispatch experiment day.csv.gz --vary batch-seconds --values 5,10,20 --algorithm km,winwin --seeds 1`,
    )
    .action(runExperiment);
}

async function runExperiment(arrivalsFile: string | undefined, flags: ExperimentFlags): Promise<void> {
  const algorithms = readAlgorithms(flags);
  const settings = readSettings(arrivalsFile, flags);
  const { seeds } = readFlags(z.object(repeatFields), flags);
  const asked = readPoints(flags, settings);
  const source = await readSource(arrivalsFile, flags);
  const points = 'input' in source ? pointsWithin(asked, source.input) : asked;
  const sweeps = Map.groupBy(points, ({ parameter }) => parameter);
  if (flags.out !== undefined)
    await prepareFolder(flags.out, [...sweeps.keys()], [arrivalsFile, flags.inner, flags.outer]);
  const arrivalsFor: Experiment['arrivalsFor'] = (change, seed) =>
    'input' in source
      ? reshape(source.input.arrivals, change, seed)
      : syntheticArrivals({ ...source.workload, ...change, seed });

  const { stringify } = await import('csv-stringify/sync');
  const csv = (rows: Row[], header: boolean): string =>
    stringify(rows, { header, cast: { number: (value) => `${Number(value.toFixed(4))}` } });

  for (const [parameter, sweep] of sweeps) {
    const rows = sweep.flatMap((point) => {
      console.error(`Running ${parameter} ${point.value} (${points.indexOf(point) + 1} of ${points.length})`);
      const finished = runPoint(point, { algorithms, settings, seeds, arrivalsFor });
      process.stdout.write(csv(finished, point === points[0]));
      return finished;
    });
    if (flags.out === undefined) continue;
    const { sweepFigure } = await import('../../shared/study/experiment/figure.ts');
    await saveOutput('--out', join(flags.out, `${parameter}.csv`), [csv(rows, true)]);
    await saveOutput('--out', join(flags.out, `${parameter}.svg`), [sweepFigure(rows)]);
  }
  console.error(
    flags.out === undefined ? 'For plots, add --out FOLDER.' : `Wrote CSV files and plots to ${flags.out}.`,
  );
}

async function prepareFolder(folder: string, names: readonly string[], inputs: (string | undefined)[]): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error: Error) => {
    throw new InputError(`--out: cannot make the folder ${folder} (${error.message})`);
  });
  for (const name of names) await checkOutput('--out', join(folder, `${name}.csv`), inputs);
}
