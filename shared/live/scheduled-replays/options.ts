import { z } from 'zod';
import { pricesFitReward, settingFields, settingsIn } from '../../engine/settings.ts';
import { InputError } from '../../input-error.ts';
import { parseJsonFile } from '../../json-file.ts';
import type { Market } from '../../market/config.ts';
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
    ...tripFields,
    ...spellingFields,
    ...settingFields,
  })
  .check(pricesFitReward);

export type ReplayOptions = z.output<typeof optionsSchema>;

/** Reads a folder's options. A market's replay starts from that market's own settings. */
export function parseOptions(bytes: Buffer, markets: ReadonlyMap<string, Market>): ReplayOptions {
  const written = parseJsonFile(OPTIONS_FILE, bytes);
  const name = z.object({ market: z.string() }).safeParse(written).data?.market;
  const market = name === undefined ? undefined : markets.get(name);
  if (name !== undefined && !market)
    throw new InputError(`${OPTIONS_FILE}: there is no market ${JSON.stringify(name)}`);

  const result = optionsSchema.safeParse(market ? { ...settingsIn(market), ...(written as object) } : written);
  if (result.success) return { ...result.data, algorithms: [...new Set(result.data.algorithms)] };
  const { path, message } = result.error.issues[0]!;
  throw new InputError([OPTIONS_FILE, z.core.toDotPath(path), message].filter(Boolean).join(': '));
}
