import { createRequire } from 'node:module';
import { Command } from 'commander';
import { CrossdispatchError } from '../client/errors.ts';
import { InputError } from '../shared/input-error.ts';
import audit from './commands/audit.ts';
import convert from './commands/convert.ts';
import drive from './commands/drive.ts';
import experiment from './commands/experiment.ts';
import partner from './commands/partner.ts';
import redrive from './commands/redrive.ts';
import replay from './commands/replay.ts';
import roads from './commands/roads.ts';
import sandbox from './commands/sandbox.ts';
import smoke from './commands/smoke.ts';

/** A command module imports its heavy dependencies inside its action, so that every command starts quickly. */
const commands = [replay, experiment, convert, roads, sandbox, drive, partner, smoke, audit, redrive];

export function createProgram(): Command {
  const program = new Command('crossdispatch')
    .description(
      'Let the taxi and delivery firms of a city lend each other drivers. A task is a ride or a delivery, a worker is a driver, and a market is one city.',
    )
    .version(createRequire(import.meta.url)('crossdispatch/package.json').version)
    .showSuggestionAfterError()
    .addHelpText('after', '\nExamples:\n  crossdispatch sandbox --demo\n  crossdispatch replay --help');
  for (const register of commands) register(program);
  return program;
}

export async function main(): Promise<void> {
  // `crossdispatch convert … | head` is not a failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit();
    console.error(`error: cannot write to standard output (${error.message})`);
    process.exit(1);
  });

  try {
    await createProgram().parseAsync();
  } catch (error) {
    if (!(error instanceof InputError || error instanceof CrossdispatchError)) throw error;
    console.error(`error: ${error.message}`);
    process.exitCode = 1;
  }
}
