import { distanceKm } from '../../engine/geo.ts';
import type { Arrival, Position, Task, Worker } from '../../engine/model.ts';
import { createRandom } from '../../engine/random.ts';
import { InputError } from '../../input-error.ts';
import type { ByteSource } from './byte-source.ts';
import { checkCapacity } from './capacity.ts';
import { type Fleet, readFleet } from './fleet.ts';
import type { ReadOptions, TripOptions } from './options.ts';
import { DAY_SECONDS } from './tables/dates.ts';
import { quoted } from './tables/row.ts';
import { findNamed, parseColumnMap } from './trip-columns.ts';
import { startOfDay } from './window.ts';
import { readZones } from './zones.ts';

export interface TripFiles {
  readonly inner: ByteSource;
  /** Default: none or, when an outer company is named, the inner fleet's file. */
  readonly outer?: ByteSource;
  readonly zones?: ByteSource;
}

export interface Input {
  /** Sorted by time. */
  readonly arrivals: Arrival[];
  /** Ends of trips that could not be used, by reason. */
  readonly skipped: Record<string, number>;
}

/** With fewer tasks, round times could be chance. */
const ENOUGH_TO_TELL = 20;

/** The inner fleet's pick-ups become tasks, and each fleet's drop-offs become its workers. */
export async function readTripFiles(
  files: TripFiles,
  options: TripOptions & ReadOptions & { readonly seed: number },
): Promise<Input> {
  const { seed, encoding, onWarning } = options;
  const zones = files.zones && (await readZones(files.zones, { encoding }));
  const outerFile = files.outer ?? (options.outerCompany === undefined ? undefined : files.inner);
  const inner = await readFleet(files.inner, 'inner', { ...options, zones });
  const outer = outerFile && (await readFleet(outerFile, 'outer', { ...options, zones }));
  const fleets = outer ? [inner, outer] : [inner];
  requireNamedColumns(options.columns, fleets);

  const skipped: Record<string, number> = {};
  const skip = (reason: string, count: number): void => {
    if (count > 0) skipped[reason] = (skipped[reason] ?? 0) + count;
  };
  for (const fleet of fleets) for (const [reason, count] of Object.entries(fleet.skipped)) skip(reason, count);

  const middle = medianPosition([inner.tasks, inner.workers, outer?.workers ?? []].find((ends) => ends.length > 0));
  const inCity = <End extends Position>(ends: End[]): End[] => {
    const near = ends.filter((end) => distanceKm(end, middle) <= options.cityRadius);
    skip('far outside the city', ends.length - near.length);
    return near;
  };
  const tasks = inCity(inner.tasks);
  const innerWorkers = sample(inCity(inner.workers), options.innerWorkers, createRandom(seed, 1));
  const outerWorkers = sample(inCity(outer?.workers ?? []), options.outerWorkers, createRandom(seed, 2));
  checkCapacity(files.inner.name, tasks.length + innerWorkers.length + outerWorkers.length);

  if (tasks.length >= ENOUGH_TO_TELL && tasks.every(({ time }) => isBareDate(time))) {
    throw new InputError(`${files.inner.name}: the pick-up times are dates with no time of day, which a replay needs`);
  }

  if (tasks.length === 0) onWarning?.(`${files.inner.name} gives no tasks`);
  if (outerFile && outerWorkers.length === 0 && options.outerWorkers !== 0) {
    onWarning?.(`${outerFile.name} gives no outer workers`);
  }
  if (outerFile && neverMeet(tasks, outerWorkers)) {
    onWarning?.(`${outerFile.name} covers another period than ${files.inner.name}, so its workers meet no task`);
  }
  if (outerFile?.name === files.inner.name && !(options.innerCompany && options.outerCompany)) {
    onWarning?.('some trips count for both fleets. Tell them apart with --inner-company and --outer-company.');
  }
  if (comeInQuarterHours(tasks) && Math.max(options.taskDuration, options.workerDuration) < 900) {
    onWarning?.(
      'pick-up times are rounded to 15 minutes, so few tasks and workers will meet. ' +
        'Try --task-duration 900 --worker-duration 900.',
    );
  }
  const arrivals = [...tasks, ...innerWorkers, ...outerWorkers].sort((a, b) => a.time - b.time);
  return { arrivals, skipped };
}

function requireNamedColumns(columns: string | undefined, fleets: readonly Fleet[]): void {
  for (const name of parseColumnMap(columns).values()) {
    if (fleets.some(({ header }) => findNamed(header, name) >= 0)) continue;
    throw new InputError(`--columns: no file has a column named ${quoted(name)}`);
  }
}

/** Unlike the mean, it stays in the city however wild some positions are. */
function medianPosition(positions: readonly Position[] = []): Position {
  const median = (axis: keyof Position): number =>
    new Float64Array(positions.map((position) => position[axis])).sort()[positions.length >> 1] ?? 0;
  return { lat: median('lat'), lon: median('lon') };
}

/** Exactly `size` of the workers, each as likely as any other, in their own order (Knuth's selection sampling). */
function sample(workers: Worker[], size: number | undefined, random: () => number): Worker[] {
  if (size === undefined) return workers;
  const chosen: Worker[] = [];
  for (const [index, worker] of workers.entries()) {
    if (random() * (workers.length - index) < size - chosen.length) chosen.push(worker);
  }
  return chosen;
}

/** Midnight, or a number such as 20240131, which has been read as epoch seconds. */
function isBareDate(time: number): boolean {
  return time % DAY_SECONDS === 0 || /^(19|20)\d\d[01]\d[0-3]\d$/.test(String(time));
}

function neverMeet(tasks: readonly Task[], workers: readonly Worker[]): boolean {
  const days = new Set(tasks.flatMap(({ time, deadline }) => [startOfDay(time), startOfDay(deadline)]));
  const isApart = ({ time, deadline }: Worker): boolean =>
    !days.has(startOfDay(time)) && !days.has(startOfDay(deadline));
  return tasks.length > 0 && workers.length > 0 && workers.every(isApart);
}

function comeInQuarterHours(tasks: readonly Task[]): boolean {
  return tasks.length >= ENOUGH_TO_TELL && tasks.every(({ time }) => time % 900 === 0);
}
