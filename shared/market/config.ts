import { z } from 'zod';
import { algorithmNames } from '../engine/algorithms/index.ts';
import { algorithmFitsExchange, pricesFitReward, settingFields } from '../engine/settings.ts';
import { InputError } from '../input-error.ts';
import { tileFields } from './tiles.ts';

const latitude = z.number().min(-90).max(90);
const longitude = z.number().min(-180).max(180);

const area = z
  .strictObject({ south: latitude, west: longitude, north: latitude, east: longitude })
  .refine(({ south, north }) => south < north, 'south must be less than north')
  .refine(
    // Read as crossing, two corners that were merely swapped would take in most of the world.
    ({ west, east }) => west < east || (west - east > 180 && west - east < 360),
    'west must be less than east, unless the area crosses the 180th meridian',
  );

/** How many workers a market holds, for all its partners together. It keeps a batch within its lease and its Lambda. */
export const MARKET_WORKERS = 200_000;

/** What a live market needs beyond the engine's settings. */
export const marketFields = {
  algorithm: z.enum(algorithmNames).default('horizon').describe(algorithmNames.join(', ')),
  currency: z
    .string()
    .regex(/^[A-Z]{3}$/, 'must be a three-letter ISO 4217 code')
    .default('USD')
    .describe('ISO 4217 code; payments are hundredths of it, or whole units if it has no minor unit'),
  maxReward: z
    .number()
    .min(1)
    .default(500)
    .describe("largest reward to expect, which scales the API's limits on amounts and the thresholds that ucb tries"),
  unitCost: z
    .number()
    .min(0)
    .default(2)
    .describe('what a kilometre costs a borrowed worker whose partner gives no figure'),
  acceptTimeout: z
    .number()
    .positive()
    .optional()
    .describe('seconds in which a worker must accept; without it, no answer is needed'),
  completeTimeout: z
    .number()
    .positive()
    .max(86_400)
    .default(7200)
    .describe('seconds after which an assignment that nobody ended is unconfirmed'),
  unconfirmed: z.enum(['paid', 'void']).default('paid').describe('whether unconfirmed work is paid or void'),
  stallTimeout: z
    .number()
    .positive()
    .max(86_400)
    .optional()
    .describe('seconds for which a worker may be overdue at the pick-up without coming nearer'),
  pickupLead: z.number().min(0).max(7200).default(600).describe('seconds before its pickupAt that a task is offered'),
  tickMargin: z
    .number()
    .min(0)
    .default(5)
    .describe('seconds by which the next batch may be late, allowed for whenever a task is kept waiting for it'),
  maxWorkers: z.int().min(1).max(MARKET_WORKERS).default(100_000).describe('workers that one partner may have on duty'),
  maxTasks: z.int().min(1).max(100_000).default(100_000).describe('tasks that may be waiting'),
  roads: z.string().min(1).optional().describe('the path of a roads file, by which to match, price and give ETAs'),
  ...tileFields,
};

export const marketSchema = z
  .strictObject({
    name: z
      .string()
      .regex(/^[a-z][a-z0-9-]{0,23}$/, 'must be 1 to 24 lower-case letters, digits or hyphens, a letter first'),
    area,
    ...marketFields,
    ...settingFields,
  })
  .check(pricesFitReward, algorithmFitsExchange);

/** A city: its area, algorithm, prices and batch settings. */
export type Market = z.output<typeof marketSchema> & {
  /** When it was found to be no longer declared. It then only finishes what it had. */
  readonly removedAt?: number;
};

/** A market as an operator writes it, with defaults left out. */
export type MarketProps = z.input<typeof marketSchema>;

/** Checks a list of markets and fills in their defaults. */
export function parseMarkets(declared: unknown): Market[] {
  const result = z.array(marketSchema).min(1).safeParse(declared);
  if (!result.success) {
    const faults = result.error.issues.map(
      ({ path, message }) => `${z.core.toDotPath(['markets', ...path])}: ${message}`,
    );
    throw new InputError(faults.join('; '));
  }
  const twice = result.data.find((market, i) => result.data.findIndex(({ name }) => name === market.name) < i);
  if (twice) throw new InputError(`markets: "${twice.name}" is declared twice`);
  return result.data;
}
