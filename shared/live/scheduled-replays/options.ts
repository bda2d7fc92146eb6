import { z } from 'zod';
import { algorithmNames } from '../../engine/algorithms/index.ts';
import {
  EXCHANGE_ALGORITHMS,
  exchangeFault,
  pricesFitReward,
  type Settings,
  settingFields,
  settingsIn,
} from '../../engine/settings.ts';
import { InputError } from '../../input-error.ts';
import { parseJsonFile } from '../../json-file.ts';
import type { Market } from '../../market/config.ts';
import { behaviourFields, fleetFields, isFleet, usualTaskDuration } from '../../study/fleet/options.ts';
import { replayAlgorithms } from '../../study/replay/replay.ts';
import { spellingFields, tripFields } from '../../study/trips/options.ts';

export const OPTIONS_FILE = 'replay.json';
export const MAX_OPTIONS_BYTES = 16 * 1024;

/** How the files of one folder are replayed. Beside the first few, the keys are the flags of `replay`. */
export const optionsSchema = z
  .strictObject({
    v: z.literal(1).optional(),
    /** How the names of the inner fleet's files begin. */
    inner: z.string().default(''),
    /** The partners' file for one of them is named the same, with this beginning instead. */
    outer: z.string().optional(),
    zones: z.string().optional(),
    /** Replay what this market recorded each day, and no files. */
    market: z.string().optional(),
    algorithms: z
      .array(z.enum(replayAlgorithms))
      .min(1)
      .default([...replayAlgorithms]),
    ...fleetFields,
    ...behaviourFields,
    ...tripFields,
    ...spellingFields,
    ...settingFields,
    /** It has no default here, as a fleet goes by each hour's own unless one is written. */
    speed: settingFields.speed.unwrap().optional(),
  })
  .check(pricesFitReward);

export type ReplayOptions = z.output<typeof optionsSchema>;

export function settingsOf(options: ReplayOptions): Settings {
  return z.object(settingFields).parse(options);
}

/** Reads a folder's options. A market's replay starts from that market's own settings, and a fleet's from a fleet's. */
export function parseOptions(bytes: Buffer, markets: ReadonlyMap<string, Market>): ReplayOptions {
  const parsed = parseJsonFile(OPTIONS_FILE, bytes);
  const written = z.looseObject({}).safeParse(parsed).data;
  const defaults = written && (isFleet(written) ? fleetDefaults(written) : marketDefaults(written, markets));
  const result = optionsSchema.safeParse(written ? { ...defaults, ...written } : parsed);
  if (!result.success) {
    const { path, message } = result.error.issues[0]!;
    throw refusal(z.core.toDotPath(path), message);
  }
  const stray = Object.keys(behaviourFields).find((key) => key in result.data);
  if (isFleet(result.data)) checkFleet(result.data);
  else if (stray) throw refusal(stray, 'it is for cars that stay on duty, so it needs innerFleet');
  if (result.data.exchange) checkExchange(result.data);
  return { ...result.data, algorithms: [...new Set(result.data.algorithms)] };
}

function marketDefaults(
  { market: name, exchange }: Record<string, unknown>,
  markets: ReadonlyMap<string, Market>,
): object {
  if (typeof name !== 'string') return {};
  const market = markets.get(name);
  if (!market) throw refusal(`there is no market ${JSON.stringify(name)}`);
  const isExchange = exchange ?? market.exchange;
  return { ...settingsIn(market), ...(isExchange === true && { algorithms: EXCHANGE_ALGORITHMS }) };
}

function fleetDefaults(written: object): object {
  if ('market' in written) throw refusal('market', "a fleet serves whole trips, which a market's records do not hold");
  const stray = ['innerWorkers', 'outerWorkers', 'workerDuration'].find((key) => key in written);
  if (stray) throw refusal(stray, 'it does not apply to a fleet, whose cars stay on duty');
  return { taskDuration: usualTaskDuration(written), algorithms: algorithmNames };
}

function checkFleet({ innerFleet, outerFleet, algorithms }: ReplayOptions): void {
  if (!innerFleet && !outerFleet) throw refusal('innerFleet', 'a fleet needs at least one car');
  const unfit = algorithms.find((name) => !algorithmNames.some((known) => known === name));
  if (unfit) throw refusal('algorithms', `${unfit} does not decide by batches, so it cannot run a fleet`);
}

function checkExchange({ market, algorithms }: ReplayOptions): void {
  if (market === undefined) {
    throw refusal(
      'exchange',
      "it is for a market's own days. To replay files as an exchange, run crossdispatch replay --firms.",
    );
  }
  const fault = algorithms.map(exchangeFault).find(Boolean);
  if (fault) throw refusal('algorithms', fault);
}

function refusal(...parts: string[]): InputError {
  return new InputError([OPTIONS_FILE, ...parts].filter(Boolean).join(': '));
}
