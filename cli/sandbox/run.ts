import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { algorithmNames } from '../../shared/engine/algorithms/index.ts';
import { contains } from '../../shared/engine/geo.ts';
import { InputError } from '../../shared/input-error.ts';
import { outputsOf } from '../../shared/live/outputs.ts';
import { partnerId } from '../../shared/live/store/partner.ts';
import { type Market, marketSchema } from '../../shared/market/config.ts';
import { readRoadsFile, warningOnCover } from '../../shared/roads-file.ts';
import { parseArea } from '../area.ts';
import { readChoices } from '../choices.ts';
import { demoSettings, namesOf, writeRoads } from '../demo/setting.ts';
import { SPEED } from '../demo/stage.ts';
import { createTown } from '../demo/town.ts';
import { readFlags } from '../flags.ts';
import { demonstrate } from './demonstrate.ts';
import { BATCH_LAMBDAS } from './lambdas.ts';
import type { SandboxOptions } from './options.ts';
import { DEFAULT_AREA, type Sandbox, startSandbox } from './sandbox.ts';
import { terminalTelemetry } from './terminal.ts';
import { welcome } from './welcome.ts';

/** The market's settings, as the command line gave them. */
type Flags = { readonly algorithm?: string; readonly exchange?: boolean };

/** Runs a sandbox until a signal ends the process. It keeps nothing, so there is nothing to finish first. */
export async function runSandbox(options: SandboxOptions, flags: Flags): Promise<void> {
  const members = readMembers(options);
  const declared = marketFrom(options, { ...flags, ...(members.length > 0 && { exchange: true }) });
  const town = options.demo ? createTown() : undefined;
  if (town?.streets.some(({ ends }) => !ends.every((end) => contains(declared.area, end))))
    throw new InputError("--demo: its town has New York's coordinates, which --area does not cover");
  const demo = town && { speed: SPEED, names: namesOf(members), scenery: declared.roads ? undefined : town.scenery };
  const market = town && !declared.roads ? { ...declared, roads: writeRoads(town) } : declared;
  const warning = declared.roads && warningOnCover(declared.roads, readRoadsFile(declared.roads), market.area);
  if (warning) console.error(`warning: ${warning}`);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit());
  const sandbox = await startSandbox(market, terminalTelemetry(), {
    port: options.port,
    elsewhere: BATCH_LAMBDAS,
    members,
    demo,
  });
  const workerData = sandbox.cloud.location;
  const thread = new Worker(new URL(`./batch-thread${extname(import.meta.url)}`, import.meta.url), { workerData });
  try {
    if (options.outputs) await writeOutputs(options.outputs, sandbox);
    const { url, keys } = sandbox;
    console.log(options.json ? JSON.stringify({ url, market: market.name, keys }) : welcome(sandbox, market, demo));
    if (town && demo) await demonstrate(sandbox, market, { ...demo, town }, options.json ? console.error : console.log);
  } catch (error) {
    await thread.terminate();
    await sandbox.stop();
    throw error;
  }
}

function readMembers({ members }: SandboxOptions): string[] {
  if (members === undefined) return [];
  const ids = members.split(',').map((id) => id.trim());
  for (const [index, id] of ids.entries()) {
    const fault = partnerId.safeParse(id).error?.issues[0]?.message;
    if (fault) throw new InputError(`--members: the id ${JSON.stringify(id)} ${fault}`);
    if (ids.indexOf(id) < index) throw new InputError(`--members: "${id}" is named twice`);
    if (id === 'operator' || id === 'outer') throw new InputError(`--members: the sandbox adds "${id}" by itself`);
  }
  return ids;
}

function marketFrom({ market: name, area: corners, demo }: SandboxOptions, flags: Flags): Market {
  const named = marketSchema.shape.name.safeParse(name);
  if (!named.success) throw new InputError(`--market: ${named.error.issues[0]!.message}`);
  const area = corners === undefined ? DEFAULT_AREA : parseArea(corners);
  const [algorithm, ...others] = flags.algorithm ? readChoices('--algorithm', flags.algorithm, algorithmNames) : [];
  if (others.length > 0) throw new InputError('--algorithm: a market runs one algorithm');
  return readFlags(marketSchema, {
    ...(demo && demoSettings(flags.exchange === true)),
    ...flags,
    name,
    area,
    algorithm,
  });
}

async function writeOutputs(path: string, { installation }: Sandbox): Promise<void> {
  const outputs = Object.entries(outputsOf(installation)).map(([name, value]) => [name, JSON.stringify(value)]);
  await writeFile(path, JSON.stringify({ Sandbox: Object.fromEntries(outputs) }, null, 2)).catch((error) => {
    throw new InputError(`--outputs: cannot write ${path} (${error.code})`);
  });
}
