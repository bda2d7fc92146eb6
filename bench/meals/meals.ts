import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { algorithmNames } from '../../shared/engine/algorithms/index.ts';
import { InputError } from '../../shared/input-error.ts';
import { mean, printHeading, printRow } from '../table.ts';
import { deliver, scoreOf } from './deliver.ts';
import { readInstance } from './instance.ts';

/** The published results are means over the first group. A name begins with its city and its share of the orders. */
const GROUPS = { small: /^0[or]50/, large: /^\do100t100s1p100$/ };
/** Constants were chosen on these instances, and only checked on the others. */
const TUNED_ON = /^(0o50|0r50t100s1p125|[0124]o100t100s1p100)/;

const program = new Command('npm run bench:meals --')
  .description("Runs Grubhub's meal delivery instances through the library, and prints the minutes from click to door.")
  .argument('<folder>', 'a folder of instances from github.com/grubhub/mdrplib, or a single instance')
  .addOption(new Option('--algorithm <name>', 'the algorithm to run').choices(algorithmNames).default('horizon'))
  .option('--no-plan-ahead', 'do not plan, and offer each order ten minutes before it is ready')
  .parse();

function instancesIn(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new InputError(`${folder} is not a folder`);
  const candidates = [folder, ...readdirSync(folder).map((name) => join(folder, name))];
  const found = candidates.filter((each) => existsSync(join(each, 'orders.txt'))).sort();
  if (found.length === 0) throw new InputError(`neither ${folder} nor any folder in it has an orders.txt`);
  return found;
}

function printMeans(label: string, scores: ReturnType<typeof scoreOf>[]): void {
  if (scores.length === 0) return;
  printRow(
    label,
    mean(scores, ({ clickToDoor }) => clickToDoor).toFixed(2),
    mean(scores, ({ wait }) => wait).toFixed(2),
    `${(100 * mean(scores, ({ undelivered }) => undelivered)).toFixed(2)}%`,
  );
}

try {
  const folders = instancesIn(program.args[0]);
  printHeading('Instance', 'Click-to-door, minutes', "Courier's wait, minutes", 'Undelivered');
  const scores = [];
  for (const folder of folders) {
    const instance = await readInstance(folder);
    scores.push({ name: instance.name, ...scoreOf(instance, deliver(instance, program.opts())) });
    printMeans(instance.name + (TUNED_ON.test(instance.name) ? '†' : ''), scores.slice(-1));
  }
  for (const [size, pattern] of Object.entries(GROUPS)) {
    const group = scores.filter(({ name }) => pattern.test(name));
    const unseen = group.filter(({ name }) => !TUNED_ON.test(name));
    printMeans(`Mean of the ${group.length} ${size} instances`, group);
    printMeans(`Mean of the ${unseen.length} of those without †`, unseen);
  }
  console.log('\n† Constants were chosen on this instance. The others were only checked.');
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
