/** `npm run bench:drive`: how closely an exchange that is driven through the live service agrees with its replay. */
import { Command } from 'commander';
import { readFirmsScenario } from '../../cli/firms-scenario.ts';
import { addFlags } from '../../cli/flags.ts';
import { addInputFlags } from '../../cli/input.ts';
import { figure, table } from '../../cli/table.ts';
import { behaviourFields, firmsFields } from '../../shared/study/fleet/options.ts';
import { driveBesideReplay } from '../../test/cli/traffic/beside-replay.ts';

const program = new Command('npm run bench:drive --')
  .description('Drives an exchange through the real handlers on virtual time, and sets its replay beside it.')
  .option('--seeds <n>', 'how many seeds to run', Number, 1);
const { seeds, ...given } = addInputFlags(addFlags(program, { ...firmsFields, ...behaviourFields }))
  .parse()
  .opts();
const { rules, firmsFor } = await readFirmsScenario(undefined, { firms: '5x40', ...given });

const runs = [];
for (let seed = 1; seed <= seeds; seed++)
  runs.push({ seed, ...(await driveBesideReplay(firmsFor(seed), rules, seed)) });

const column =
  (measure) =>
  ({ driven, replayed }) => {
    const gap = 100 * (driven[measure] / replayed[measure] - 1);
    return `${figure(driven[measure])} / ${figure(replayed[measure])} (${gap > 0 ? '+' : ''}${figure(gap, 1)}%)`;
  };
console.log('Each cell has the driven figure, the replayed one, and their difference.\n');
console.log(
  table(runs, {
    seed: ({ seed }) => String(seed),
    riders: ({ driven }) => figure(driven.riders),
    served: column('served'),
    fares: column('fares'),
    'wait s': column('meanArrivalSeconds'),
    lent: column('lent'),
    unaccounted: ({ outcomes }) => figure(outcomes.unaccounted),
  }),
);
