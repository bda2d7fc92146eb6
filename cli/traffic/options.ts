import { z } from 'zod';
import { settingFields } from '../../shared/engine/settings.ts';
import { behaviourFields, firmsFields, fleetFields } from '../../shared/study/fleet/options.ts';
import { citySchema } from '../../shared/study/fleet/synthetic-city.ts';

export const driveSchema = z.object({
  market: z.string().default('nyc').describe('the market to send to'),
  speed: z.number().positive().default(1).describe('how many times faster than life to run; durations shrink to match'),
  innerFleet: fleetFields.innerFleet.describe("drive a fleet: this many of the inner platform's cars"),
  outerFleet: fleetFields.outerFleet.describe("drive a fleet: this many of the outer partner's cars"),
  firms: firmsFields.firms.describe('drive an exchange of these firms, such as 5x40 for five firms of 40 cars'),
  ...behaviourFields,
  tasks: citySchema.shape.tasks.unwrap().optional().describe("with no trip file, how many riders a fleet's city has"),
  seconds: citySchema.shape.seconds.unwrap().optional().describe('with no trip file, over how long those riders come'),
  roads: z.string().optional().describe("a roads file, by which a fleet's cars drive"),
  idPrefix: z.string().optional().describe('text to put before every id, so that the same file can be sent again'),
  seed: settingFields.seed,
  json: z.boolean().default(false).describe('print the result as JSON'),
});

export interface Address {
  readonly url: string;
  readonly innerKey?: string;
  readonly outerKey?: string;
  /** Separated by commas. */
  readonly memberKeys?: string;
}

export type DriveOptions = Address & z.output<typeof driveSchema>;
