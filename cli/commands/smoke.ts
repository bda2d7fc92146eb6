import type { Command } from 'commander';
import { readChoices } from '../choices.ts';
import { addInstallationFlag, type InstallationFlags, withInstallation } from '../installation.ts';

export default function smokeCommand(program: Command): void {
  const command = program
    .command('smoke')
    .description(
      'test an installation by taking one task through each market; a market that is not an exchange must have no partners yet',
    )
    .option('--markets <names>', 'the markets to test, with commas between (default: all)');
  addInstallationFlag(command)
    .addHelpText('after', '\nExample:\n  crossdispatch smoke --markets nyc')
    .action((flags: InstallationFlags & { markets?: string }) =>
      withInstallation(flags, async (services, installation) => {
        const { smokeTest } = await import('../operations/smoke.ts');
        const deployed = [...services.markets.keys()];
        const markets = flags.markets === undefined ? deployed : readChoices('--markets', flags.markets, deployed);
        const interruption = new AbortController();
        for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interruption.abort());
        await smokeTest(services, installation, { markets, signal: interruption.signal, onStep: console.log });
        console.log('The smoke test passed, and its partner has been deleted.');
      }),
    );
}
