import type { Command } from 'commander';
import { z } from 'zod';
import { readChoices } from '../choices.ts';
import { addFlags, readFlags } from '../flags.ts';
import { addInstallationFlag, type InstallationFlags, withInstallation } from '../installation.ts';

const schema = z.object({
  markets: z.string().optional().describe('the markets to audit, with commas between (default: all)'),
  last: z
    .int()
    .min(1)
    .optional()
    .describe("audit only this many of each market's latest batches (default: all that are still kept)"),
  json: z.boolean().default(false).describe('print JSON'),
});

const PROGRESS_EVERY = 1000;

export default function auditCommand(program: Command): void {
  const command = program
    .command('audit')
    .description("check a market's past decisions, by running its recorded batches again and reporting any difference");
  addInstallationFlag(addFlags(command, schema.shape))
    .addHelpText('after', '\nExample:\n  crossdispatch audit --markets nyc --last 4320')
    .action((flags: InstallationFlags) =>
      withInstallation(flags, async (services) => {
        const { auditMarket } = await import('../operations/audit.ts');
        const { markets, last, json } = readFlags(schema, flags);
        const deployed = [...services.markets.keys()];
        const audits = [];
        for (const market of markets === undefined ? deployed : readChoices('--markets', markets, deployed)) {
          const audit = await auditMarket(services, market, last, (sequence) => {
            if (sequence % PROGRESS_EVERY === 0) console.error(`${market}: at batch ${sequence}`);
          });
          audits.push(audit);
          const { batches, assignments, earlier, notRun, findings } = audit;
          if (findings.length > 0) process.exitCode = 1;
          if (json) continue;
          for (const { sequence, problem } of findings) console.log(`${market}, batch ${sequence}: ${problem}`);
          for (const { first, last, release, revision } of notRun) {
            console.log(
              `${market}: batches ${first} to ${last} were not run again, only checked for how they join up. They come ` +
                `from crossdispatch ${release}${revision ? ` (revision ${revision})` : ''}, whose rules differ. To run ` +
                "them again, use that release's audit, and heed only what it says of those batches.",
            );
          }
          if (earlier > 0) console.log(`${market}: ${batches - earlier} of ${batches} batches were run again.`);
          console.log(`${market}: batches ${batches}, assignments ${assignments}, differences ${findings.length}`);
        }
        if (json) console.log(JSON.stringify(audits));
      }),
    );
}
