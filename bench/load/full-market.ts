/**
 * One batch of a market that is as full as it can be, from its stored state and back, in a copy of the Lambda that also
 * keeps the state of another such market warm. Run it in a process of its own.
 */
import { DEFAULT_AREA } from '../../cli/sandbox/sandbox.ts';
import { createRandom } from '../../shared/engine/random.ts';
import { keepWarm, stateAtHead } from '../../shared/live/batches/warm-states.ts';
import { newRecordKey, writeBatch } from '../../shared/live/store/records.ts';
import { MARKET_WORKERS, parseMarkets } from '../../shared/market/config.ts';
import { keysToRecall, step } from '../../shared/market/step.ts';
import { drawPosition } from '../../shared/study/replay/synthetic.ts';
import { World } from '../../test/faults/world.ts';

const radius = Number(process.argv[2]);
const [market] = parseMarkets([{ name: 'nyc', area: DEFAULT_AREA }]);
const { services } = new World(1, [market]);
const random = createRandom(1);
const many = (length, prefix, fields) =>
  Array.from({ length }, (_, n) => ({ id: prefix + n, ...drawPosition('task', random), duration: 900, ...fields }));
const reports = (at, partner) => ({
  v: 1,
  at,
  type: 'workers',
  partner,
  role: 'outer',
  workers: many(MARKET_WORKERS / 4, 'w', { radius }),
});

async function close(name, previousKey, sequence, messages) {
  const before = await stateAtHead(services, name, { recordKey: previousKey });
  keysToRecall(before, messages);
  const input = { market, sequence, now: 20 * sequence, messages, recalled: [], settled: 0 };
  const { state, output } = step(before, input);
  const key = newRecordKey(services, name, sequence);
  await writeBatch(services, key, { cause: 'time', previousKey, input, output }, state);
  keepWarm(services, name, key, state);
  return key;
}

const tasks = { v: 1, at: 1, type: 'tasks', tasks: many(market.maxTasks, 't', { time: 1, reward: 20 }) };
const full = await close('other', '', 1, [tasks, ...['a', 'b', 'c', 'd'].map((partner) => reports(1, partner))]);
// As many position updates as a batch takes.
const newcomers = [...'efghijkl'].map((partner) => reports(21, partner));
const began = process.cpuUsage();
await close('nyc', full, 2, newcomers);
const { user, system } = process.cpuUsage(began);
console.log(JSON.stringify({ cpu: (user + system) / 1e6, peakMb: Math.round(process.resourceUsage().maxRSS / 1024) }));
