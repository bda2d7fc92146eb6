import { z } from 'zod';

const share = z.number().min(0).max(1);

/**
 * Every setting of the engine, declared once. The command-line flag (`batchSeconds` is `--batch-seconds`), the
 * `cdk.json` key, the validation and the reference table in the docs all follow from this.
 */
export const settingFields = {
  batchSeconds: z
    .number()
    .min(0.01)
    .max(3600)
    .default(20)
    .describe('seconds between batches, which are the rounds of matching'),
  batchSize: z.int().min(1).default(500).describe('how many new tasks make a batch close before its time'),
  alpha: share
    .default(0.5)
    .describe('share of the reward that a borrowed worker with a perfect reputation is paid, before any bonus'),
  beta: share
    .default(0.3)
    .describe('share of the reward that goes toward a bonus for borrowed workers where workers are short'),
  omega: share
    .default(0.7)
    .describe(
      "weight of the borrowing firm's gain when a match is valued; the lender's gain has the rest of the weight",
    ),
  ratio: z
    .number()
    .positive()
    .default(1)
    .describe('workers per task at which a part of the city has enough of them, and no longer earns a bonus'),
  maxHold: z
    .number()
    .min(0)
    .default(20)
    .describe('seconds for which the winwin algorithm may keep a task waiting in the hope of a better match'),
  speed: z
    .number()
    .min(1)
    .max(10_000)
    .default(15)
    .describe("workers' usual speed in km/h, measured in a straight line, from which travel times are estimated"),
  blind: z
    .boolean()
    .default(false)
    .describe("make the horizon algorithm ignore a rider's destination when it chooses whom to serve"),
  exchange: z
    .boolean()
    .default(false)
    .describe('make the market an exchange, in which several firms post tasks and lend each other workers'),
  payShare: share
    .optional()
    .describe(
      'flat share of the reward that a lender is paid; without it, an exchange pays 0.8 and a one-way market pays by alpha and beta',
    ),
  planAhead: z
    .boolean()
    .default(false)
    .describe(
      'also consider tasks that are due soon and workers who will soon be free, and assign a worker only when it must set off',
    ),
  favourReputation: share
    .default(0)
    .describe('how strongly the horizon algorithm prefers well-rated workers, from 0 for not at all to 1'),
  overflow: z
    .boolean()
    .default(false)
    .describe(
      "when a batch leaves as many of one firm's tasks waiting as the batch size, keep only the newest half of that number",
    ),
  seed: z
    .int()
    .min(0)
    .default(1)
    .describe('number from which every random choice follows, so that the same input gives the same result'),
};

/** Definition 9 requires it. The slack lets 0.7 + 0.3 through. */
export const pricesFitReward = z.refine<{ alpha: number; beta: number }>(
  ({ alpha, beta }) => alpha + beta <= 1 + 1e-9,
  {
    path: ['beta'],
    error: ({ input }) => {
      const { alpha, beta } = input as { alpha: number; beta: number };
      return `alpha and beta must add up to 1 or less, and are ${alpha} and ${beta}`;
    },
  },
);

/** The paper's algorithms know of one borrower only. */
export const EXCHANGE_ALGORITHMS: readonly string[] = ['horizon', 'nearest'];

export function exchangeFault(algorithm: string): string | undefined {
  if (EXCHANGE_ALGORITHMS.includes(algorithm)) return undefined;
  return `an exchange needs the algorithm ${EXCHANGE_ALGORITHMS.join(' or ')}, because ${algorithm} lets only one firm borrow`;
}

export const algorithmFitsExchange = z.superRefine<{ algorithm: string; exchange: boolean }>(
  ({ algorithm, exchange }, context) => {
    const message = exchange && exchangeFault(algorithm);
    if (message) context.addIssue({ code: 'custom', path: ['exchange'], message });
  },
);

export const settingsSchema = z.strictObject(settingFields).check(pricesFitReward);

export type Settings = z.output<typeof settingsSchema>;

/** The engine's settings alone, out of something that has more. */
export function settingsIn(larger: Settings): Settings {
  return z.object(settingFields).parse(larger);
}
