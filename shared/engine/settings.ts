import { z } from 'zod';

const share = z.number().min(0).max(1);

/**
 * Every setting of the engine, declared once. The command-line flag (`batchSeconds` is `--batch-seconds`), the
 * `cdk.json` key, the validation and the reference table in the docs all follow from this.
 */
export const settingFields = {
  batchSeconds: z.number().min(0.01).max(3600).default(20).describe('seconds between batches'),
  batchSize: z.int().min(1).default(500).describe('how many new tasks close a batch early'),
  alpha: share.default(0.5).describe("share of the reward in a borrowed worker's base payment"),
  beta: share.default(0.3).describe('share of the reward that funds the shortage bonus'),
  omega: share
    .default(0.7)
    .describe('how much the gain of the borrower counts against that of the lender, in the algorithms of the paper'),
  ratio: z
    .number()
    .positive()
    .default(1)
    .describe('workers per task at which a part of the city no longer counts as short of them'),
  maxHold: z.number().min(0).default(20).describe('seconds for which winwin may hold back a task it could serve'),
  speed: z.number().min(1).max(10_000).default(15).describe('km/h in a straight line, by which distance becomes time'),
  blind: z.boolean().default(false).describe('keep horizon from looking at where a task is going'),
  exchange: z.boolean().default(false).describe('let several firms post tasks and lend each other workers'),
  payShare: share
    .optional()
    .describe("flat share of the reward paid for a borrowed worker, in place of alpha and beta; an exchange's is 0.8"),
  planAhead: z
    .boolean()
    .default(false)
    .describe('plan with later tasks and busy workers, and book only who must leave'),
  favourReputation: share.default(0).describe('how far horizon prefers well-rated workers'),
  overflow: z.boolean().default(false).describe('drop the oldest tasks when a full batch of them is left waiting'),
  seed: z.int().min(0).default(1).describe('source of all randomness'),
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
