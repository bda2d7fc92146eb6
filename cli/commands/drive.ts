import { type Command, Option } from 'commander';
import { addFlags, readFlags } from '../flags.ts';
import { addInputFlags } from '../input.ts';
import { type Address, driveSchema } from '../traffic/options.ts';

export default function driveCommand(program: Command): void {
  const command = program
    .command('drive')
    .description('send test traffic to a sandbox or a deployed API, posting tasks and workers as firms would')
    .argument(
      '[arrivals]',
      'a CSV file of tasks and workers as they appear, such as convert writes (default: generated ones)',
    )
    .requiredOption('--url <url>', "the API's address")
    .addOption(
      new Option('--inner-key <key>', 'the key of the firm that posts the tasks in a one-way market').env(
        'CROSSDISPATCH_INNER_KEY',
      ),
    )
    .addOption(
      new Option('--outer-key <key>', 'the key of a firm that lends it workers').env('CROSSDISPATCH_OUTER_KEY'),
    )
    .addOption(
      new Option('--member-keys <keys>', "with --firms, a member's key for each firm, separated by commas").env(
        'CROSSDISPATCH_MEMBER_KEYS',
      ),
    );
  addInputFlags(addFlags(command, driveSchema.shape))
    .addHelpText(
      'after',
      `
Example: an exchange of two firms in a synthetic city, ten times faster than life
  crossdispatch sandbox --members a,b --batch-seconds 2 --tick-margin 0.5 --speed 150
  crossdispatch drive --firms 2x40 --realistic --speed 10 --url http://127.0.0.1:4100 --member-keys cd_a_…,cd_b_…

Example: an hour of one firm's trips, with another firm that lends it cars
  crossdispatch drive --inner trips.csv --from 18:00 --to 19:00 --inner-fleet 5000 --outer-fleet 1000 \\
    --url http://127.0.0.1:4100 --inner-key cd_inner_… --outer-key cd_outer_…`,
    )
    .action(async (file: string | undefined, flags: Address) => {
      const { runDrive } = await import('../traffic/run.ts');
      // Here --speed says how fast time passes, and a reader of trips would take it for km/h.
      await runDrive(file, { ...flags, ...readFlags(driveSchema, flags) }, { ...flags, speed: undefined });
    });
}
