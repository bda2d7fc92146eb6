/** One batch of a market that is as full as it can be, from its stored state and back. Run it in a process of its own. */
import { gunzipSync, gzipSync } from 'node:zlib';
import { DEFAULT_AREA } from '../../cli/sandbox/sandbox.ts';
import { createRandom } from '../../shared/engine/random.ts';
import { MARKET_WORKERS, parseMarkets } from '../../shared/market/config.ts';
import { EMPTY_STATE, step } from '../../shared/market/step.ts';
import { drawPosition } from '../../shared/study/replay/synthetic.ts';

const radius = Number(process.argv[2]);
const [market] = parseMarkets([{ name: 'nyc', area: DEFAULT_AREA }]);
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

function close(stored, sequence, messages) {
  const before = stored ? JSON.parse(gunzipSync(stored).toString()) : EMPTY_STATE;
  const input = { market, sequence, now: 20 * sequence, messages, recalled: [], settled: 0 };
  const { state, output } = step(before, input);
  gzipSync(JSON.stringify({ input, output }), { level: 3 });
  return gzipSync(JSON.stringify(state), { level: 3 });
}

const tasks = { v: 1, at: 1, type: 'tasks', tasks: many(market.maxTasks, 't', { time: 1, reward: 20 }) };
const full = close(undefined, 1, [tasks, ...['a', 'b', 'c', 'd'].map((partner) => reports(1, partner))]);
const newcomers = ['e', 'f'].map((partner) => reports(21, partner));
const began = process.cpuUsage();
close(full, 2, newcomers);
const { user, system } = process.cpuUsage(began);
console.log(`${((user + system) / 1e6).toFixed(1)} s of CPU, ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
