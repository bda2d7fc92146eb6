import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Client } from '../../client/index.ts';
import { algorithmNames } from '../../shared/engine/algorithms/index.ts';
import { contains } from '../../shared/engine/geo.ts';
import { InputError } from '../../shared/input-error.ts';
import { outputsOf } from '../../shared/live/outputs.ts';
import { partnerId } from '../../shared/live/store/partner.ts';
import { type Market, marketSchema } from '../../shared/market/config.ts';
import { readRoadsFile, warningOnCover } from '../../shared/roads-file.ts';
import { syntheticArea } from '../../shared/study/replay/synthetic.ts';
import { parseArea } from '../area.ts';
import { readChoices } from '../choices.ts';
import { readFlags } from '../flags.ts';
import { DEMO_PREFIX, runDemo } from '../traffic/demo.ts';
import { BATCH_LAMBDAS } from './lambdas.ts';
import type { SandboxOptions } from './options.ts';
import { DEFAULT_AREA, type Sandbox, startSandbox } from './sandbox.ts';
import { terminalTelemetry } from './terminal.ts';

/** The demo's cars drive at ten times life. */
const DEMO_SETTINGS = { batchSeconds: 2, maxHold: 2, speed: 150 };

/** Runs a sandbox until a signal ends the process. It keeps nothing, so there is nothing to finish first. */
export async function runSandbox(options: SandboxOptions, marketFlags: object): Promise<void> {
  const members = readMembers(options);
  const market = marketFrom(options, { ...marketFlags, ...(members.length > 0 && { exchange: true }) });
  const warning = market.roads && warningOnCover(market.roads, readRoadsFile(market.roads), market.area);
  if (warning) console.error(`warning: ${warning}`);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit());
  const sandbox = await startSandbox(market, terminalTelemetry(), options.port, BATCH_LAMBDAS, members);
  const workerData = sandbox.cloud.location;
  const thread = new Worker(new URL(`./batch-thread${extname(import.meta.url)}`, import.meta.url), { workerData });
  try {
    if (options.outputs) await writeOutputs(options.outputs, sandbox);
    const { url, keys } = sandbox;
    console.log(options.json ? JSON.stringify({ url, market: market.name, keys }) : welcome(sandbox, market));
    if (options.demo) await demonstrate(sandbox, market, options.json ? console.error : console.log);
  } catch (error) {
    await thread.terminate();
    await sandbox.stop();
    throw error;
  }
}

function readMembers({ members, demo }: SandboxOptions): string[] {
  if (members === undefined) return [];
  if (demo) throw new InputError('--members: the demo brings its own firms, so give either --members or --demo');
  const ids = members.split(',').map((id) => id.trim());
  for (const [index, id] of ids.entries()) {
    const fault = partnerId.safeParse(id).error?.issues[0]?.message;
    if (fault) throw new InputError(`--members: the id ${JSON.stringify(id)} ${fault}`);
    if (ids.indexOf(id) < index) throw new InputError(`--members: "${id}" is named twice`);
    if (id === 'operator' || id === 'outer') throw new InputError(`--members: the sandbox adds "${id}" by itself`);
  }
  return ids;
}

function marketFrom(
  { market: name, area: corners, demo }: SandboxOptions,
  flags: { algorithm?: string; exchange?: boolean },
): Market {
  const named = marketSchema.shape.name.safeParse(name);
  if (!named.success) throw new InputError(`--market: ${named.error.issues[0]!.message}`);
  const area = corners === undefined ? DEFAULT_AREA : parseArea(corners);
  const { south, west, north, east } = syntheticArea;
  if (demo && !(contains(area, { lat: south, lon: west }) && contains(area, { lat: north, lon: east }))) {
    throw new InputError('--demo: its traffic is in New York, which --area does not cover');
  }
  const [algorithm, ...others] = flags.algorithm ? readChoices('--algorithm', flags.algorithm, algorithmNames) : [];
  if (others.length > 0) throw new InputError('--algorithm: a market runs one algorithm');
  return readFlags(marketSchema, { ...(demo && DEMO_SETTINGS), ...flags, name, area, algorithm });
}

async function writeOutputs(path: string, { installation }: Sandbox): Promise<void> {
  const outputs = Object.entries(outputsOf(installation)).map(([name, value]) => [name, JSON.stringify(value)]);
  await writeFile(path, JSON.stringify({ Sandbox: Object.fromEntries(outputs) }, null, 2)).catch((error) => {
    throw new InputError(`--outputs: cannot write ${path} (${error.code})`);
  });
}

function welcome({ url, keys }: Sandbox, { name, area, algorithm, batchSeconds }: Market): string {
  const midtown = { lat: 40.758, lon: -73.9855 };
  const centre = { lat: (area.south + area.north) / 2, lon: area.west < area.east ? (area.west + area.east) / 2 : 180 };
  const task = { id: 'my-task', ...(contains(area, midtown) ? midtown : centre), reward: 80, duration: 120 };
  const [firm, key] = Object.entries(keys)[0]!;
  const names: Record<string, string> = {
    inner: "Inner platform's key",
    outer: "Outer partner's key",
    operator: "Host's key",
  };
  const rows = [
    ['Console', `${url}/console#market=${name}&key=${key}`],
    ...Object.entries(keys).map(([id, one]) => [Object.hasOwn(names, id) ? names[id] : `Key of ${id}`, one]),
    ['API description', `${url}/v1/openapi.json`],
  ];
  return `The sandbox is ready at ${url}. Its market, ${name}, runs ${algorithm} every ${batchSeconds} s.

${rows.map(([label, value]) => `  ${label!.padEnd(20)}  ${value}`).join('\n')}

Post a task as ${firm}, then ask what became of it:

  curl ${url}/v1/markets/${name}/tasks -H 'Authorization: Bearer ${key}' -H 'Content-Type: application/json' -d '${JSON.stringify(task)}'
  curl ${url}/v1/markets/${name}/tasks/my-task -H 'Authorization: Bearer ${key}'

Ctrl-C stops it.
`;
}

/** Shows a line every two seconds, so that the keys above do not scroll away at once. */
function demonstrate({ url, keys }: Sandbox, market: Market, print: (line: string) => void): Promise<void> {
  let count = 0;
  let shownAt = 0;
  return runDemo({
    inner: new Client({ url, market: market.name, key: keys.inner!, gatherSeconds: 0 }),
    outer: new Client({ url, market: market.name, key: keys.outer, gatherSeconds: 0 }),
    seed: market.seed,
    onAssignment({ taskId, partnerId, workerId, distanceKm, payment }) {
      count++;
      if (Date.now() - shownAt < 1900 && taskId.startsWith(DEMO_PREFIX)) return;
      shownAt = Date.now();
      const pay = payment > 0 ? `, for ${payment.toFixed(2)} ${market.currency}` : '';
      print(
        `Assignment ${count}: ${taskId} assigned to ${partnerId} worker ${workerId}, ${distanceKm.toFixed(1)} km away${pay}`,
      );
    },
  });
}
