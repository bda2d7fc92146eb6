import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { startCloud } from '../../cli/sandbox/cloud.ts';
import { DEFAULT_AREA } from '../../cli/sandbox/sandbox.ts';
import { algorithmNames } from '../../shared/engine/algorithms/index.ts';
import { LIMITS } from '../../shared/live/api/limits.ts';
import { findBatch } from '../../shared/live/store/batch-index.ts';
import { chunks } from '../../shared/live/store/chunks.ts';
import { send } from '../../shared/live/store/queues.ts';
import { arrivalsQueue, functions } from '../../shared/live/wiring.ts';
import { parseMarkets } from '../../shared/market/config.ts';
import { syntheticArrivals } from '../../shared/study/replay/synthetic.ts';

const SIZE = { tasks: 2000, workers: 20_000 };
/** Half of a 20 s window. */
const MOST_SECONDS = 10;

/** For each algorithm, a cold handler takes the whole batch from the queue. Returns what went wrong. */
export async function largeBatches() {
  const policies = algorithmNames.map((algorithm) => ({ name: algorithm, algorithm }));
  // winwin may hold every pair of a first batch, which would leave it little to commit.
  policies.push({ name: 'no-hold', algorithm: 'winwin', maxHold: 0 });
  const markets = parseMarkets(policies.map((policy) => ({ ...policy, area: DEFAULT_AREA })));
  const { services, location, stop } = await startCloud(markets, {});
  const { memoryMb } = functions.assignment;
  const failures = [];
  const row = (cells) => console.log(cells.map((cell) => String(cell).padStart(10)).join(''));
  console.log(
    `\nOne batch of ${SIZE.tasks} tasks and ${SIZE.workers} workers, in seconds. The Lambda has ${memoryMb} MB.`,
  );
  row(['', 'load', 'match', 'commit', 'total', 'CPU', 'peak MB', 'assigned']);
  try {
    for (const { name } of markets) {
      await fillQueue(services, name);
      const script = join(import.meta.dirname, 'timed-handler.ts');
      const run = promisify(execFile)(process.execPath, [script, JSON.stringify(location), name], { timeout: 120_000 });
      const { load, match, commit, cpu, peakMb } = JSON.parse((await run).stdout);
      const { tasks, innerWorkers, outerWorkers, assigned } = (await findBatch(services, name, 1)).summary;
      const total = load + match + commit;
      row([name, ...[load, match, commit, total, cpu].map((seconds) => seconds.toFixed(2)), peakMb, assigned]);

      const isWhole = tasks === SIZE.tasks && innerWorkers + outerWorkers === SIZE.workers;
      if (!isWhole) failures.push(`${name} took only part of the batch`);
      if (total > MOST_SECONDS) failures.push(`${name} took over ${MOST_SECONDS} s`);
      if (peakMb > memoryMb) failures.push(`${name} took over ${memoryMb} MB`);
    }
  } finally {
    await stop();
  }
  return failures;
}

/** With the messages that the API would have queued for full arrays. */
async function fillQueue(services, market) {
  const at = services.clock.now();
  for (const [kind, arrivals] of Map.groupBy(syntheticArrivals(SIZE), (arrival) => arrival.kind)) {
    for (const some of chunks(arrivals, LIMITS.arrayLength)) {
      const items = some.map(({ kind: _, deadline: __, ...fields }) => ({ ...fields, time: at, duration: 120 }));
      const content =
        kind === 'task'
          ? { type: 'tasks', tasks: items }
          : { type: 'workers', partner: kind, role: kind, workers: items };
      await send(services, arrivalsQueue(market), [{ body: JSON.stringify({ v: 1, at, ...content }) }]);
    }
  }
}

/** With workers who reach many tasks, and with workers who reach none, which makes every search as long as it can be. */
export async function fullMarkets() {
  const { memoryMb } = functions.assignment;
  const failures = [];
  console.log('\nOne batch of a full market, as eight more partners post 50,000 workers each.');
  for (const radius of ['2', '0.001']) {
    // Node collects garbage by the heap that it may use, which on Lambda follows from the function's memory.
    const heap = `--max-old-space-size=${Math.round(0.8 * memoryMb)}`;
    const script = join(import.meta.dirname, 'full-market.ts');
    const { cpu, peakMb } = JSON.parse((await promisify(execFile)(process.execPath, [heap, script, radius])).stdout);
    console.log(`  radius ${radius} km: ${cpu.toFixed(1)} s of CPU, ${peakMb} of ${memoryMb} MB`);
    if (peakMb > memoryMb) failures.push(`a full market took over ${memoryMb} MB`);
  }
  return failures;
}
