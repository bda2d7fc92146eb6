import { type Command, InvalidArgumentError } from 'commander';
import type { z } from 'zod';
import { settingFields } from '../shared/engine/settings.ts';
import { routerOn } from '../shared/engine/travel.ts';
import { InputError } from '../shared/input-error.ts';
import { readRoadsFile } from '../shared/roads-file.ts';
import { type ByteSource, fileSource } from '../shared/study/trips/1-bytes/byte-source.ts';
import { readArrivalsFile } from '../shared/study/trips/arrivals/arrivals-file.ts';
import type { FleetTrips } from '../shared/study/trips/fleet-trips.ts';
import { spellingFields, type TripReadOptions, tripFields, tripOptionsSchema } from '../shared/study/trips/options.ts';
import type { TripFiles } from '../shared/study/trips/reading.ts';
import type { Input } from '../shared/study/trips/trip-files.ts';
import { parseWindow } from '../shared/study/trips/window.ts';
import { addFlags, flagName, readFlags } from './flags.ts';
import { arrivalsSummary, progressLine, tripsSummary } from './input-progress.ts';

interface FileFlags {
  readonly inner?: string;
  readonly outer?: string;
  readonly zones?: string;
  readonly roads?: string;
  readonly from?: string;
  readonly to?: string;
}

const optionsSchema = tripOptionsSchema.extend({ seed: settingFields.seed, speed: settingFields.speed });
type Options = z.output<typeof optionsSchema> & TripReadOptions;

const WORKER_FLAGS = ['innerWorkers', 'outerWorkers', 'workerDuration'];
const TRIP_FLAGS = ['outer', 'zones', ...Object.keys(tripFields)];

export function addInputFlags(command: Command): Command {
  command
    .option(
      '--inner <file>',
      'read the trips of the firm that borrows workers, or of all the --firms, from this CSV, gzipped CSV or Parquet file',
      once,
    )
    .option('--outer <file>', 'read the trips of the firm that lends workers from this file', once)
    .option(
      '--zones <file>',
      'for trips that give zones in place of positions, read where the zones are from this zipped shapefile, GeoJSON or CSV file',
    )
    .option('--from <time>', 'start at this time, such as 2024-01-31, "2024-01-31 18:00", 18:00 or epoch seconds')
    .option('--to <time>', 'stop just before this time');
  return addFlags(command, { ...tripFields, ...spellingFields });
}

/** Reads the arrivals file or the trip files that a command was given. Undefined when it was given neither. */
export async function readInput(arrivalsFile: string | undefined, flags: object): Promise<Input | undefined> {
  const named: FileFlags = flags;
  const path = arrivalsFile ?? named.inner;
  if (arrivalsFile !== undefined && named.inner !== undefined) {
    throw new InputError('give an arrivals file or --inner, not both.');
  }
  if (named.inner === undefined) refuseFlags(flags, TRIP_FLAGS, 'applies to trip files, so it needs --inner.');
  if (path === undefined) {
    refuseFlags(flags, ['from', 'to', ...Object.keys(spellingFields)], 'needs an arrivals file or --inner.');
    return undefined;
  }
  if (named.outer === undefined && !isGiven(flags, 'outerCompany')) {
    refuseFlags(flags, ['outerWorkers'], 'needs --outer or --outer-company.');
  }

  return withFiles(path, flags, async (files, options, say) => {
    if (arrivalsFile !== undefined) {
      const { timeZone } = options;
      const warnings: string[] = [];
      const onWarning = (message: string): void => {
        warnings.push(message);
        options.onWarning?.(message);
      };
      return {
        arrivals: await readArrivalsFile(files.inner, { ...options, onWarning }),
        skipped: {},
        warnings,
        columns: [],
        ...(timeZone && { timeZone }),
      };
    }
    const { readTripFiles } = await import('../shared/study/trips/trip-files.ts');
    const input = await readTripFiles(files, options);
    say(arrivalsSummary(input));
    return input;
  });
}

/** Reads the trip files that a command was given as whole trips, for a fleet to serve. */
export async function readTrips(flags: object, byCompany = false): Promise<FleetTrips> {
  const { inner }: FileFlags = flags;
  if (inner === undefined) {
    throw new InputError('a fleet serves whole trips, so it needs a file of them. Name one with --inner FILE.');
  }
  return (await readTripsOfEach([inner], flags, byCompany))[0]!;
}

/** Reads the whole trips of several files over one period. A time with no date falls on the first file's busiest day. */
export async function readTripsOfEach(
  paths: readonly string[],
  flags: object,
  byCompany = false,
): Promise<FleetTrips[]> {
  refuseFlags(flags, WORKER_FLAGS, 'does not apply to a fleet, whose cars stay on duty.');
  const { readFleetTrips } = await import('../shared/study/trips/fleet-trips.ts');
  const sources = await Promise.all(paths.slice(1).map(fileSource));
  const misses: string[] = [];
  const mayBeElsewhere = (name: string): boolean => {
    misses.push(name);
    return misses.filter((missed) => missed === name).length < paths.length;
  };
  return withFiles(paths[0]!, flags, async (files, options, say) => {
    const read: FleetTrips[] = [];
    for (const inner of [files.inner, ...sources]) {
      const trips = await readFleetTrips({ ...files, inner }, { ...options, byCompany, mayBeElsewhere });
      say(tripsSummary(trips));
      read.push(trips);
    }
    return read;
  });
}

/** Opens the files and works out the window, then shows the progress of `read`. */
async function withFiles<Result>(
  path: string,
  flags: FileFlags,
  read: (files: TripFiles, options: Options, say: (text: string) => void) => Promise<Result>,
): Promise<Result> {
  const files = { inner: await fileSource(path), outer: await open(flags.outer), zones: await open(flags.zones) };
  const progress = progressLine();
  try {
    const { roads } = flags;
    const openRoads = roads === undefined ? undefined : () => routerOn(readRoadsFile(roads));
    const options = { ...readFlags(optionsSchema, flags), ...progress.listeners, openRoads };
    const window = await parseWindow({ ...flags, timeZone: options.timeZone }, () => busiestDay(files.inner, options));
    return await read(files, { ...options, window }, progress.say);
  } finally {
    progress.clear();
  }
}

/** A second file would otherwise replace the first without a word. */
function once(file: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('It takes one file. CSV files can be joined end to end.');
  return file;
}

function isGiven(flags: object, key: string): boolean {
  return (flags as Record<string, unknown>)[key] !== undefined;
}

function refuseFlags(flags: object, keys: readonly string[], cause: string): void {
  const stray = keys.find((key) => isGiven(flags, key));
  if (stray) throw new InputError(`${flagName(stray)} ${cause}`);
}

async function open(path: string | undefined): Promise<ByteSource | undefined> {
  return path === undefined ? undefined : fileSource(path);
}

async function busiestDay(source: ByteSource, options: Options): Promise<number> {
  const { listDays } = await import('../shared/study/trips/days.ts');
  const [busiest] = (await listDays(source, options)).days.sort((a, b) => b.rows - a.rows);
  if (!busiest) throw new InputError(`${source.name}: no row has a time.`);
  return busiest.from;
}
