import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { bestPairs } from '../../shared/engine/matching/best-pairs.ts';
import { InputError } from '../../shared/input-error.ts';
import { syntheticArrivals } from '../../shared/study/replay/synthetic.ts';
import { readArrivalsFile } from '../../shared/study/trips/arrivals/arrivals-file.ts';
import { allowedPairs } from '../../test/shared/engine/matching/allowed-pairs.ts';
import { consecutive, weightings } from '../../test/shared/engine/matching/batches.ts';
import { printHeading, printRow, whole } from '../table.ts';
import { writeGraphFile } from './graph-file.ts';
import { type Peer, preparePeers, runPeer } from './peers.ts';
import { median, timeRuns } from './timing.ts';

/** Two solvers round weights to 1e-8, so an optimum may be off by half that for each pair. */
const ERROR_PER_PAIR = 1e-8;

const SIZES = '170x20,500x200,500x1000,2000x2000,2000x20000,5000x10000';

const written = (pattern: RegExp, example: string) => (text: string) => {
  if (!pattern.test(text)) throw new InvalidArgumentError(`Write it like ${example}.`);
  return text;
};
const listOf = (item: RegExp, example: string) =>
  written(new RegExp(`^(${item.source})(,(${item.source}))*$`), example);

const program = new Command('npm run bench --')
  .description(
    "Times exact matching beside other solvers, checks that the optima agree, and prints a table. Our time includes finding the pairs; a peer's is its solve alone.",
  )
  .argument('[arrivals]', 'an arrivals file (default: synthetic batches)')
  .option('--rows <list>', 'arrivals to skip, in time order, before each batch', listOf(/\d+/, '0,5000'), '0')
  .option('--sizes <list>', 'tasks x workers', listOf(/[1-9]\d*x[1-9]\d*/, '500x200,2000x2000'), SIZES)
  .option('--weights <list>', 'whose weights', listOf(/km|winwin/, 'km,winwin'), 'km,winwin')
  .option('--seconds <n>', 'time for which each solver repeats a batch', written(/^\d*\.?\d+$/, '0.5'), '0.5')
  .option('--limit <n>', 'seconds after which a peer is stopped', written(/^[1-9]\d*$/, '60'), '60')
  .option('--all', 'run SciPy and munkres past 500,000 tasks x workers too, which takes minutes a batch')
  .addHelpText('after', '\nExample:\n  npm run bench -- day.csv.gz --rows 100000,250000 --sizes 2000x2000')
  .parse();
const options = program.opts();
const budget = Number(options.seconds);

const duration = (seconds: number): string =>
  seconds < 1 ? `${Number((seconds * 1000).toPrecision(3))} ms` : `${Number(seconds.toPrecision(3))} s`;

async function readBatches(file: string | undefined) {
  const sizes: number[][] = options.sizes.split(',').map((size: string) => size.split('x').map(Number));
  const rows: number[] = options.rows.split(',').map(Number);
  const arrivals = file === undefined ? undefined : await readArrivalsFile(file);
  return rows.flatMap((row) =>
    sizes.flatMap(([tasks = 0, workers = 0]) => {
      const batch = arrivals
        ? consecutive(arrivals, row, tasks, workers)
        : consecutive(syntheticArrivals({ tasks, workers, seed: row + 1 }), 0, tasks, workers);
      if (batch.tasks.length === tasks && batch.workers.length === workers) return [{ row, batch }];
      console.error(`Skipping ${tasks}x${workers} from row ${row}: the file has too few arrivals after it.`);
      return [];
    }),
  );
}

function compare(batch: ReturnType<typeof consecutive>, weights: keyof typeof weightings, peers: Peer[], file: string) {
  const solve = () => bestPairs(batch, weightings[weights]);
  timeRuns(solve, budget / 2);
  const { result, times } = timeRuns(solve, budget);
  const ours = median(times);
  const graph = allowedPairs(batch, weightings[weights]);
  writeGraphFile(file, graph);

  const cells = peers.map((peer) => {
    if (!options.all && graph.taskCount * graph.workerCount > peer.maxCells) return 'not run';
    const theirs = runPeer(peer, file, budget, Number(options.limit));
    if (!theirs) return `over ${options.limit} s`;
    if (Math.abs(theirs.optimum - result.totalWeight) <= ERROR_PER_PAIR * (result.count + 1)) {
      return `${duration(theirs.seconds)} (${(theirs.seconds / ours).toFixed(1)}x)`;
    }
    process.exitCode = 1;
    return `DISAGREES: ${theirs.optimum}, and ours is ${result.totalWeight}`;
  });
  return [whole(graph.weight.length), duration(ours), ...cells];
}

const folder = mkdtempSync(join(tmpdir(), 'crossdispatch-bench-'));
try {
  const batches = await readBatches(program.args[0]);
  if (batches.length === 0) throw new InputError('no batch fits: give smaller --sizes or --rows');
  const known = preparePeers(folder);
  for (const { name, needs } of known) if (needs) console.error(`Skipping ${name}: it needs ${needs}.`);
  const peers = known.filter(({ needs }) => !needs);

  console.error(`Node ${process.versions.node} on ${cpus().length} x ${cpus()[0]?.model}. Median processor times.`);
  const heading = ['From row', 'Tasks x workers', 'Weights', 'Pairs', 'Ours', ...peers.map(({ name }) => name)];
  printHeading(...heading);
  for (const { row, batch } of batches) {
    for (const weights of options.weights.split(',')) {
      const size = `${whole(batch.tasks.length)} x ${whole(batch.workers.length)}`;
      printRow(whole(row), size, weights, ...compare(batch, weights, peers, join(folder, 'graph')));
    }
  }
  console.error(process.exitCode ? '\nThe optima disagree.' : '\nEvery peer that finished found the same optimum.');
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
