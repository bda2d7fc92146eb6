import type { Command } from 'commander';
import { InputError } from '../../shared/input-error.ts';
import { deadLetterQueue, queuesFor } from '../../shared/live/wiring.ts';
import { readChoices } from '../choices.ts';
import { addInstallationFlag, type InstallationFlags, withInstallation } from '../installation.ts';

export default function redriveCommand(program: Command): void {
  const command = program
    .command('redrive')
    .description(
      'count the messages that the service gave up on, called dead letters, or send those of one queue again',
    )
    .argument(
      '[queue]',
      'the queue whose dead letters to send again, such as results or arrivals-nyc; without it, they are only counted',
    );
  addInstallationFlag(command)
    .addHelpText('after', '\nExamples:\n  crossdispatch redrive\n  crossdispatch redrive webhook-retries')
    .action((named: string | undefined, flags: InstallationFlags) =>
      withInstallation(flags, async (services) => {
        const { redrive } = await import('../operations/redrive.ts');
        const { depthOf } = await import('../../shared/live/store/queues.ts');
        const queues = [...queuesFor(services.markets.keys()).keys()];
        if (named === undefined) {
          const depths = await Promise.all(queues.map((queue) => depthOf(services, deadLetterQueue(queue))));
          for (const [index, queue] of queues.entries()) console.log(`${deadLetterQueue(queue)}: ${depths[index]}`);
          return;
        }

        const meant = queues.find((queue) => deadLetterQueue(queue) === named) ?? named;
        for (const queue of readChoices('queue', meant, queues)) {
          const dead = deadLetterQueue(queue);
          const { moved, left } = await redrive(services, queue).catch((error: Error) => {
            throw new InputError(`${dead} was not emptied, and nothing is lost: ${error.name}: ${error.message}`);
          });
          console.log(`Moved ${moved} from ${dead} to ${queue}.`);
          if (left > 0) console.error(`warning: ${left} reached ${dead} during the move, and are still there`);
        }
      }),
    );
}
