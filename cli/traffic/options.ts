import { z } from 'zod';
import { settingFields } from '../../shared/engine/settings.ts';
import { fleetFields } from '../../shared/study/fleet/options.ts';

export const driveSchema = z.object({
  market: z.string().default('nyc').describe('the market to send to'),
  speed: z.number().positive().default(1).describe('how many times faster than life; durations shrink to match'),
  ...fleetFields,
  roads: z.string().optional().describe("a map from roads build, by which a fleet's cars drive"),
  idPrefix: z.string().optional().describe('put before every id, so that the same file can be sent again'),
  seed: settingFields.seed,
  json: z.boolean().default(false).describe('print the result as JSON'),
});

export interface Address {
  readonly url: string;
  readonly innerKey: string;
  readonly outerKey?: string;
}

export type DriveOptions = Address & z.output<typeof driveSchema>;
