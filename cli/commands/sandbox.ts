import type { Command } from 'commander';
import { settingFields } from '../../shared/engine/settings.ts';
import { marketFields } from '../../shared/market/config.ts';
import { addFlags, readFlags } from '../flags.ts';
import { sandboxSchema } from '../sandbox/options.ts';

export default function sandboxCommand(program: Command): void {
  const command = program.command('sandbox').description('run the whole service on this machine, with no AWS account');
  addFlags(command, { ...sandboxSchema.shape, ...marketFields, ...settingFields })
    .addHelpText('after', '\nExample:\n  crossdispatch sandbox --demo --algorithm ucb --batch-seconds 5')
    .action(async (flags: object) => {
      const { runSandbox } = await import('../sandbox/run.ts');
      await runSandbox(readFlags(sandboxSchema, flags), flags);
    });
}
