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
  algorithm: z
    .enum(algorithmNames)
    .default('horizon')
    .describe(`the algorithm that matches tasks with workers, which is one of ${algorithmNames.join(', ')}`),
  currency: z
    .string()
    .regex(/^[A-Z]{3}$/, 'must be a three-letter ISO 4217 code')
    .default('USD')
    .describe(
      'three-letter code of the currency; pay is rounded to hundredths, or to whole units in a currency such as the yen',
    ),
  maxReward: z
    .number()
    .min(1)
    .default(500)
    .describe(
      "largest reward that you expect; the API's limits on amounts grow with it, as do the rewards that the ucb algorithm may count as high",
    ),
  unitCost: z
    .number()
    .min(0)
    .default(2)
    .describe(
      'what each kilometre to a pick-up costs a borrowed worker, unless its firm gives a figure; the pay must exceed that cost',
    ),
  acceptTimeout: z
    .number()
    .positive()
    .optional()
    .describe(
      'seconds in which a worker must accept an offer, or lose it; without this setting, an offer stands with no answer',
    ),
  completeTimeout: z
    .number()
    .positive()
    .max(86_400)
    .default(7200)
    .describe('seconds after which the service ends an assignment that no firm has ended, which makes it unconfirmed'),
  unconfirmed: z
    .enum(['paid', 'void'])
    .default('paid')
    .describe('what becomes of an unconfirmed assignment: paid completes it, and void cancels it with nothing owed'),
  stallTimeout: z
    .number()
    .positive()
    .max(86_400)
    .optional()
    .describe(
      'seconds for which a worker may be overdue at the pick-up, and come no nearer, before its task can move to another',
    ),
  pickupLead: z
    .number()
    .min(0)
    .max(7200)
    .default(600)
    .describe('how many seconds before its pick-up time a pre-booked task can first be offered'),
  tickMargin: z
    .number()
    .min(0)
    .default(5)
    .describe('how many seconds late the next batch is assumed to be, when deciding whether a task can wait for it'),
  maxWorkers: z
    .int()
    .min(1)
    .max(MARKET_WORKERS)
    .default(100_000)
    .describe('the most workers that one partner may have on duty at once'),
  maxTasks: z
    .int()
    .min(1)
    .max(100_000)
    .default(100_000)
    .describe('the most tasks that may wait for a worker at once, for all firms together'),
  roads: z
    .string()
    .min(1)
    .optional()
    .describe('path of a street map that roads build made; without one, distances are straight lines'),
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
