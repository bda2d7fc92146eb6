import { distanceKm } from '../../engine/geo.ts';
import type { Position } from '../../engine/model.ts';
import { InputError } from '../../input-error.ts';
import type { ByteSource } from './byte-source.ts';
import { DAY_SECONDS } from './tables/dates.ts';
import { quoted } from './tables/row.ts';
import { findNamed, parseColumnMap } from './trip-columns.ts';
import { type FileFacts, type FleetFile, readTripRows, type TripPass, type TripReadOptions } from './trip-pass.ts';
import { readZones } from './zones.ts';

export interface TripFiles {
  readonly inner: ByteSource;
  /** Default: none or, when an outer company is named, the inner fleet's file. */
  readonly outer?: ByteSource;
  readonly zones?: ByteSource;
}

/** What a reader has to say of its input. */
export interface InputNotes {
  /** What could not be used, by reason. */
  readonly skipped: Record<string, number>;
  /** All that was warned of. */
  readonly warnings: string[];
  /** Present when every pick-up time is a multiple of this. */
  readonly roundedToSeconds?: number;
}

/** With fewer pick-ups, round times could be chance. */
const ENOUGH_TO_TELL = 20;

/** One reading of the two fleets' files: the steps and checks that do not depend on what the trips become. */
export class Reading {
  readonly outerFile: ByteSource | undefined;
  private readonly files: TripFiles;
  private readonly options: TripReadOptions;
  private readonly skipped: Record<string, number> = {};
  private readonly warnings = new Set<string>();
  private roundedToSeconds: number | undefined;

  constructor(files: TripFiles, options: TripReadOptions) {
    this.files = files;
    this.options = options;
    this.outerFile = files.outer ?? (options.outerCompany === undefined ? undefined : files.inner);
  }

  get notes(): InputNotes {
    const { skipped, roundedToSeconds } = this;
    return { skipped, warnings: [...this.warnings], ...(roundedToSeconds && { roundedToSeconds }) };
  }

  async read<Kept>(
    open: (file: FleetFile, header: readonly string[]) => TripPass<Kept>,
  ): Promise<{ inner: Kept; outer?: Kept }> {
    const { files, outerFile } = this;
    const options = { ...this.options, onWarning: (message: string) => this.warn(message) };
    const zones = files.zones && (await readZones(files.zones, { encoding: options.encoding }));
    const readFile = (file: FleetFile): Promise<Kept & FileFacts> => readTripRows(file, (header) => open(file, header));
    const inner = await readFile({ source: files.inner, kind: 'inner', zones, options });
    const outer = outerFile && (await readFile({ source: outerFile, kind: 'outer', zones, options }));
    const fleets = outer ? [inner, outer] : [inner];
    requireNamedColumns(options.columns, fleets);
    for (const { skipped } of fleets) for (const [reason, count] of Object.entries(skipped)) this.skip(reason, count);
    if (outerFile?.name === files.inner.name && !(options.innerCompany && options.outerCompany)) {
      this.warn('some trips count for both fleets. Tell them apart with --inner-company and --outer-company.');
    }
    return { inner, outer };
  }

  /** Tells whether a position is within the city's radius of the middle of these. */
  cityAround(positions: readonly Position[] = []): (position: Position) => boolean {
    // Unlike the mean, the median stays in the city however wild some positions are.
    const median = (axis: keyof Position): number =>
      Float64Array.from(positions, (position) => position[axis]).sort()[positions.length >> 1] ?? 0;
    const middle = { lat: median('lat'), lon: median('lon') };
    return (position) => distanceKm(position, middle) <= this.options.cityRadius;
  }

  keepInCity<Item>(items: Item[], isInCity: (item: Item) => boolean): Item[] {
    const near = items.filter(isInCity);
    this.skip('far outside the city', items.length - near.length);
    return near;
  }

  /** Judges the inner fleet's pick-ups as a whole. */
  review(pickups: readonly { readonly time: number }[]): void {
    const { name } = this.files.inner;
    if (pickups.length === 0) this.warn(`${name} gives no tasks`);
    if (pickups.length < ENOUGH_TO_TELL) return;
    if (pickups.every(({ time }) => isBareDate(time))) {
      throw new InputError(`${name}: the pick-up times are dates with no time of day, which a replay needs`);
    }
    if (pickups.every(({ time }) => time % 900 === 0)) this.roundedToSeconds = 900;
  }

  warn(message: string): void {
    if (!this.warnings.has(message)) this.options.onWarning?.(message);
    this.warnings.add(message);
  }

  private skip(reason: string, count: number): void {
    if (count > 0) this.skipped[reason] = (this.skipped[reason] ?? 0) + count;
  }
}

function requireNamedColumns(columns: string | undefined, fleets: readonly FileFacts[]): void {
  for (const name of parseColumnMap(columns).values()) {
    if (fleets.some(({ header }) => findNamed(header, name) >= 0)) continue;
    throw new InputError(`--columns: no file has a column named ${quoted(name)}`);
  }
}

/** Midnight, or a number such as 20240131, which has been read as epoch seconds. */
function isBareDate(time: number): boolean {
  return time % DAY_SECONDS === 0 || /^(19|20)\d\d[01]\d[0-3]\d$/.test(String(time));
}
