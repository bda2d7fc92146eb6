import { z } from 'zod';
import type { Router } from '../../engine/model.ts';
import type { TableOptions } from './2-table/table.ts';
import { isTimeZone } from './notation/time-zones.ts';
import type { TimeWindow } from './window.ts';

const text = z.string().trim().min(1, 'must not be empty');
const price = z.number().min(0).max(1e9).optional();
const kilometres = z.number().positive();
const seconds = z.number().min(0).max(86_400);

/** How a file is spelled, where it cannot say so itself. These apply to arrivals files and trip files alike. */
export const spellingFields = {
  encoding: text
    .refine(isEncoding, 'must be the name of an encoding, such as windows-1251 or shift_jis')
    .optional()
    .describe('read a file that is neither UTF-8 nor UTF-16 in this code page, such as windows-1251'),
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']).optional().describe('read a date such as 01/02/24 as dmy, mdy or ymd'),
  timeZone: text
    .refine(isTimeZone, 'must be the name of a time zone, such as America/New_York')
    .optional()
    .describe('use this time zone for times that state none, for --from and --to, and in a report (default: UTC)'),
};

/** How trips become arrivals, declared once. The flags and the keys of a scheduled replay follow from this. */
export const tripFields = {
  innerCompany: text
    .optional()
    .describe('keep only the rows of --inner whose company or licence number starts with this'),
  outerCompany: text
    .optional()
    .describe(
      "take as the lender's trips the rows of --outer, or else of --inner, whose company or licence number starts with this",
    ),
  innerWorkers: z
    .int()
    .min(0)
    .optional()
    .describe("keep a random sample of this many of the borrowing firm's workers (default: all)"),
  outerWorkers: z
    .int()
    .min(0)
    .optional()
    .describe("keep a random sample of this many of the lender's workers (default: all)"),
  taskDuration: seconds.default(40).describe('let a task wait this many seconds for a worker'),
  workerDuration: seconds.default(40).describe('let a worker wait this many seconds for a task'),
  radius: kilometres.default(2).describe('send a worker at most this many kilometres to a task'),
  unitCost: z.number().min(0).default(2).describe('what each kilometre to a pick-up costs a borrowed worker'),
  cityRadius: kilometres
    .default(60)
    .describe("skip positions that are more than this many kilometres from the city's middle"),
  baseFare: price.describe("price the trips by a tariff in place of the file's fares, and charge this for each trip"),
  farePerKm: price.describe('price the trips by a tariff, and charge this for each kilometre'),
  farePerMinute: price.describe('price the trips by a tariff, and charge this for each minute'),
  columns: text.optional().describe('say which column means what, as in "pickup-time=Booked,fare=Price:cents"'),
};

export const tripOptionsSchema = z.strictObject({ ...tripFields, ...spellingFields });

export type TripOptions = z.output<typeof tripOptionsSchema>;

export interface ReadOptions extends TableOptions {
  /** Only what arrives in it is kept. Default: all time. */
  readonly window?: TimeWindow;
}

export type TripReadOptions = TripOptions & ReadOptions & CallerOptions;

/** What is set by the program that reads, and by no flag of a trip file. */
interface CallerOptions {
  /** Whether whole trips are given their company, which the inner file must then have. */
  readonly byCompany?: boolean;
  /** Whether a name in `columns` that these files lack may yet be in a file that is read apart. */
  readonly mayBeElsewhere?: (name: string) => boolean;
  /** The km/h, or else the map, by which trips are timed in a file that has no drop-off times. */
  readonly speed?: number;
  readonly openRoads?: () => Router;
}

function isEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}
