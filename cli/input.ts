import { basename } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { z } from 'zod';
import { settingFields } from '../shared/engine/settings.ts';
import { InputError } from '../shared/input-error.ts';
import { readArrivalsFile } from '../shared/study/trips/arrivals-file.ts';
import { type ByteSource, fileSource } from '../shared/study/trips/byte-source.ts';
import { type ReadOptions, spellingFields, tripFields, tripOptionsSchema } from '../shared/study/trips/options.ts';
import type { Input } from '../shared/study/trips/trip-files.ts';
import { parseWindow } from '../shared/study/trips/window.ts';
import { addFlags, flagName, readFlags } from './flags.ts';

interface FileFlags {
  readonly inner?: string;
  readonly outer?: string;
  readonly zones?: string;
  readonly from?: string;
  readonly to?: string;
}

const optionsSchema = tripOptionsSchema.extend({ seed: settingFields.seed });
const TRIP_FLAGS = ['outer', 'zones', ...Object.keys(tripFields)];

export function addInputFlags(command: Command): Command {
  command
    .option(
      '--inner <file>',
      "the inner fleet's trips (CSV, gzipped CSV or Parquet), in place of an arrivals file",
      once,
    )
    .option('--outer <file>', "the partners' trips", once)
    .option('--zones <file>', "positions for zone ids: TLC's taxi_zones.zip, GeoJSON or a CSV of centroids")
    .option('--from <time>', 'start here: 2024-01-31, "2024-01-31 18:00", 18:00 or epoch seconds (UTC)')
    .option('--to <time>', 'stop just before this time');
  return addFlags(command, { ...tripFields, ...spellingFields });
}

/** Reads the arrivals file or the trip files that a command was given. Undefined when it was given neither. */
export async function readInput(arrivalsFile: string | undefined, flags: object): Promise<Input | undefined> {
  const named: FileFlags = flags;
  const path = arrivalsFile ?? named.inner;
  if (arrivalsFile !== undefined && named.inner !== undefined) {
    throw new InputError('give an arrivals file or --inner, not both');
  }
  if (named.inner === undefined) refuseFlags(flags, TRIP_FLAGS, 'applies to trip files, so it needs --inner');
  if (path === undefined) {
    refuseFlags(flags, ['from', 'to', ...Object.keys(spellingFields)], 'needs an arrivals file or --inner');
    return undefined;
  }
  if (named.outer === undefined && !isGiven(flags, 'outerCompany')) {
    refuseFlags(flags, ['outerWorkers'], 'needs --outer');
  }

  const [source, outer, zones] = [await fileSource(path), await open(named.outer), await open(named.zones)];
  const progress = progressLine();
  try {
    const options = { ...readFlags(optionsSchema, flags), ...progress.listeners };
    const window = await parseWindow(named, () => busiestDay(source, options));
    if (arrivalsFile !== undefined) {
      return { arrivals: await readArrivalsFile(source, { ...options, window }), skipped: {} };
    }
    const { readTripFiles } = await import('../shared/study/trips/trip-files.ts');
    const input = await readTripFiles({ inner: source, outer, zones }, { ...options, window });
    progress.say(summary(input));
    return input;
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

async function busiestDay(source: ByteSource, options: z.output<typeof optionsSchema> & ReadOptions): Promise<number> {
  const { listDays } = await import('../shared/study/trips/days.ts');
  const [busiest] = (await listDays(source, options)).days.sort((a, b) => b.rows - a.rows);
  if (!busiest) throw new InputError(`${source.name}: no row has a time`);
  return busiest.from;
}

function summary({ arrivals, skipped }: Input): string {
  const kinds = { task: 0, inner: 0, outer: 0 };
  for (const { kind } of arrivals) kinds[kind]++;
  const reasons = Object.entries(skipped).sort(([, a], [, b]) => b - a);
  const total = reasons.reduce((sum, [, count]) => sum + count, 0);
  return [
    `Read ${figure(kinds.task)} tasks, ${figure(kinds.inner)} inner workers and ${figure(kinds.outer)} outer workers.`,
    total === 0 ? 'Skipped nothing.' : `Skipped ${figure(total)} pick-ups and drop-offs:`,
    ...reasons.map(([reason, count]) => `${figure(count).padStart(figure(total).length + 2)}  ${reason}`),
  ].join('\n');
}

function figure(count: number): string {
  return count.toLocaleString('en-US');
}

/** One line that rewrites itself on a terminal. A log gets a line for each file, and more while a long one lasts. */
function progressLine(): { listeners: ReadOptions; say(text: string): void; clear(): void } {
  const { stderr } = process;
  const pause = stderr.isTTY ? 100 : 2000;
  const warned = new Set<string>();
  let shown = { file: '', at: 0 };
  const clear = (): void => {
    if (stderr.isTTY) stderr.write('\r\x1b[K');
  };
  const say = (text: string): void => {
    clear();
    stderr.write(`${text}\n`);
  };
  return {
    say,
    clear,
    listeners: {
      onWarning(message) {
        if (!warned.has(message)) say(`warning: ${message}`);
        warned.add(message);
      },
      onProgress({ file, rows, share }) {
        if (rows === 0 || (file === shown.file && performance.now() - shown.at < pause)) return;
        shown = { file, at: performance.now() };
        const percent = Number.isNaN(share) ? '' : `, ${Math.floor(share * 100)}%`;
        const text = `Reading ${basename(file)}: ${figure(rows)} rows${percent}`;
        stderr.write(stderr.isTTY ? `\r\x1b[K${text.slice(0, (stderr.columns || 80) - 1)}` : `${text}\n`);
      },
    },
  };
}
