import { z } from 'zod';

const share = z.number().min(0).max(1);

/**
 * Every setting of the engine, declared once. The command-line flag (`batchSeconds` is `--batch-seconds`), the
 * `cdk.json` key, the validation and the reference table in the docs all follow from this.
 */
export const settingFields = {
  batchSeconds: z.number().min(0.01).max(3600).default(20).describe('seconds between batches (b_t)'),
  batchSize: z.int().min(1).default(500).describe('new tasks that close a batch early (b_n)'),
  alpha: share.default(0.5).describe("share of the reward in an outer worker's base payment"),
  beta: share.default(0.3).describe('share of the reward that funds the shortage bonus'),
  omega: share.default(0.7).describe('weight of inner utility in overall utility'),
  ratio: z.number().positive().default(1).describe('workers per task at which a cell is no longer short (k)'),
  maxHold: z.number().min(0).default(20).describe('seconds for which winwin may hold back a task it could serve'),
  speed: z.number().min(1).max(10_000).default(15).describe('km/h in a straight line, by which distance becomes time'),
  blind: z.boolean().default(false).describe('keep horizon from looking at where a task is going'),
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

export const settingsSchema = z.strictObject(settingFields).check(pricesFitReward);

export type Settings = z.output<typeof settingsSchema>;

/** The engine's settings alone, out of something that has more. */
export function settingsIn(larger: Settings): Settings {
  return z.object(settingFields).parse(larger);
}
