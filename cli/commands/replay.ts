import type { Command } from 'commander';
import { isFleet } from '../../shared/study/fleet/options.ts';
import { replayAppearances, replayCars, replayExchange } from '../replay/kinds.ts';
import type { ReplayFlags } from '../replay/outputs.ts';
import { addScenarioFlags, refuseStrayFlags } from '../scenario.ts';

export default function replay(program: Command): void {
  const command = program
    .command('replay')
    .description('replay trips, to compare algorithms or to see what firms would gain from an exchange')
    .option(
      '--bound',
      'also find the best result that knowing every arrival in advance would allow, with no bonus paid; not for a replay with cars',
    )
    .option('--json', 'print JSON in place of the tables')
    .option('--assignments <file>', "write one algorithm's assignments as CSV")
    .option('--report <file>', 'write the results as an HTML page');
  addScenarioFlags(command)
    .addHelpText(
      'after',
      `
Examples:
  crossdispatch replay --firms 5x40 --realistic
  crossdispatch replay --firms yellow.csv=5000,green.csv=800 --from 17:00 --to 21:00 --realistic --report join.html
  crossdispatch replay --inner-fleet 800 --outer-fleet 250 --algorithm nearest,horizon
  crossdispatch replay day.csv.gz --algorithm km,winwin --json
  crossdispatch replay --beta 0 --bound`,
    )
    .action((file: string | undefined, flags: ReplayFlags) => {
      refuseStrayFlags(flags, isFleet(flags));
      if (flags.firms !== undefined) return replayExchange(file, flags);
      return (isFleet(flags) ? replayCars : replayAppearances)(file, flags);
    });
}
