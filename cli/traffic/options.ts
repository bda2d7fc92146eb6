import { z } from 'zod';
import { settingFields } from '../../shared/engine/settings.ts';
import { behaviourFields, firmsFields, fleetFields } from '../../shared/study/fleet/options.ts';
import { citySchema } from '../../shared/study/fleet/synthetic-city.ts';

export const driveSchema = z.object({
  market: z.string().default('nyc').describe('the market to send to'),
  speed: z.number().positive().default(1).describe('how many times faster than life to run; durations shrink to match'),
  innerFleet: fleetFields.innerFleet.describe('give the firm of --inner-key this many cars, which stay on duty'),
  outerFleet: fleetFields.outerFleet.describe('give the firm of --outer-key this many cars, which stay on duty'),
  firms: firmsFields.firms.describe('drive an exchange of these firms, such as 5x40 for five firms of 40 cars'),
  ...behaviourFields,
  tasks: citySchema.shape.tasks.unwrap().optional().describe('with cars and no trip file, how many riders to generate'),
  seconds: citySchema.shape.seconds
    .unwrap()
    .optional()
    .describe('with cars and no trip file, over how many seconds those riders arrive'),
  roads: z.string().optional().describe('move the cars along the streets of this map, which roads build makes'),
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
