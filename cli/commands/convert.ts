import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { settingFields } from '../../shared/engine/settings.ts';
import { InputError } from '../../shared/input-error.ts';
import { addFlags } from '../flags.ts';
import { addInputFlags, readInput } from '../input.ts';
import { checkOutput, saveOutput } from '../output-file.ts';

interface ConvertFlags {
  readonly inner?: string;
  readonly outer?: string;
  readonly zones?: string;
  readonly out?: string;
}

export default function convert(program: Command): void {
  const command = program
    .command('convert')
    .description('turn trip files into an arrivals file, which lists tasks and workers as they appear')
    .option('--out <file>', 'write to this file, and gzip it if its name ends in .gz (default: standard output)');
  addFlags(addInputFlags(command), { seed: settingFields.seed })
    .addHelpText(
      'after',
      `
Example:
  crossdispatch convert --inner yellow_tripdata_2024-01.parquet --outer green_tripdata_2024-01.parquet \\
    --zones taxi_zones.zip --from 2024-01-15 --to 2024-01-16 --out day.csv.gz`,
    )
    .action(async (flags: ConvertFlags) => {
      if (flags.inner === undefined) throw new InputError('--inner is needed, to name the file of trips to convert.');
      if (flags.out !== undefined) await checkOutput('--out', flags.out, [flags.inner, flags.outer, flags.zones]);
      const { arrivals } = (await readInput(undefined, flags))!;
      const { arrivalsCsv } = await import('../../shared/study/trips/arrivals/arrivals-csv.ts');
      if (flags.out === undefined) await pipeline(arrivalsCsv(arrivals), process.stdout, { end: false });
      else await saveOutput('--out', flags.out, arrivalsCsv(arrivals));
    });
}
