import { distanceKm } from '../../engine/geo.ts';
import type { Position } from '../../engine/model.ts';
import { InputError } from '../../input-error.ts';
import type { ByteSource } from './1-bytes/byte-source.ts';
import { type Header, quoted } from './2-table/row.ts';
import { NORTHMOST, SOUTHMOST } from './3-columns/column-guesses.ts';
import { findNamed, parseColumnMap } from './3-columns/column-map.ts';
import type { ColumnReading, End } from './3-columns/trip-layout.ts';
import { SWAPPED } from './4-trips/locators.ts';
import {
  type FileFacts,
  type FleetFile,
  readTripRows,
  type TripPass,
  type TripReadOptions,
} from './4-trips/trip-pass.ts';
import { missedPeriod } from './5-checks/periods.ts';
import { wildFares } from './5-checks/wild-fares.ts';
import { medianOf } from './median.ts';
import { timeZoneOf } from './notation/time-zones.ts';
import { readZones } from './zones/zone-files.ts';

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
  /** The column that each trip file gave for each meaning. */
  readonly columns: ColumnReading[];
  /** A column of the inner file that could give the tasks their ids, when it was not asked to. */
  readonly idColumn?: string;
  /** The IANA zone that the user named. Without one, times that state no zone were read as UTC. */
  readonly timeZone?: string;
  /** The currency of the inner file's fares, where it is known: an ISO code, or a sign such as $ that several share. */
  readonly currency?: string;
  /** Whether the inner file's rewards include tips and tolls. It is absent when the file does not show that. */
  readonly includesTipsAndTolls?: boolean;
  /** Present when the inner file's pick-up times are rounded to a minute or more. */
  readonly roundedToSeconds?: number;
  /** Present when the outer file has too few columns for a fleet replay. */
  readonly outerLacks?: FileFacts['lacks'];
}

/** A file that gives less than this share of its pick-ups is being misread, and its replay would mislead. */
const LEAST_USABLE_SHARE = 0.1;
/** Rounding to less than this hardly shows in a replay. */
const COARSE_SECONDS = 300;

const FAR = 'far outside the city';
const REMEDIES: Record<string, string> = {
  [FAR]: 'Check that no latitude and longitude are swapped. For a region or several cities, raise --city-radius.',
  'no fare': 'Name another column with --columns fare=NAME, or price the trips with --base-fare and --fare-per-km.',
  'reward of zero or less':
    'Name another column with --columns fare=NAME, or price the trips with --base-fare and --fare-per-km.',
};

/** One reading of the two fleets' files: the steps and checks that do not depend on what the trips become. */
export class Reading {
  readonly outerFile: ByteSource | undefined;
  private readonly files: TripFiles;
  private readonly options: TripReadOptions;
  private readonly skipped: Record<string, number> = {};
  private readonly warnings = new Set<string>();
  private fleets: FileFacts[] = [];

  constructor(files: TripFiles, options: TripReadOptions) {
    this.files = files;
    this.options = options;
    this.outerFile = files.outer ?? (options.outerCompany === undefined ? undefined : files.inner);
  }

  get notes(): InputNotes {
    const { idColumn, roundedToSeconds } = this.fleets[0]!;
    const { timeZone } = this.options;
    const outerLacks = this.fleets[1]?.lacks;
    const columns = new Map(
      this.fleets.flatMap((fleet) => fleet.columns).map((one) => [`${one.meaning} ${one.file}`, one]),
    );
    return {
      skipped: this.skipped,
      warnings: [...this.warnings],
      columns: [...columns.values()],
      ...(idColumn && { idColumn }),
      ...(timeZone && { timeZone }),
      ...(roundedToSeconds && { roundedToSeconds }),
      ...(outerLacks && { outerLacks }),
    };
  }

  async read<Kept>(
    open: (file: FleetFile, header: Header) => TripPass<Kept>,
  ): Promise<{ inner: Kept & FileFacts; outer?: Kept & FileFacts }> {
    const { files, outerFile } = this;
    const options = { ...this.options, onWarning: (message: string) => this.warn(message) };
    const zones = files.zones && (await readZones(files.zones, { encoding: options.encoding }));
    const readFile = (file: FleetFile): Promise<Kept & FileFacts> => readTripRows(file, (header) => open(file, header));
    const inner = await readFile({ source: files.inner, kind: 'inner', zones, options });
    const outer = outerFile && (await readFile({ source: outerFile, kind: 'outer', zones, options }));
    this.fleets = outer ? [inner, outer] : [inner];
    requireNamedColumns(options.columns, this.fleets);
    for (const { lost } of this.fleets) {
      for (const [reason, count] of [lost.pickup, lost.dropoff].flatMap((counts) => Object.entries(counts)))
        this.skip(reason, count);
    }
    if (outerFile?.name === files.inner.name && !(options.innerCompany && options.outerCompany)) {
      this.warn('some trips count for both fleets. Tell them apart with --inner-company and --outer-company.');
    }
    return { inner, outer };
  }

  /** Tells whether a position is within the city's radius of the middle of these. */
  cityAround(positions: readonly Position[] = []): (position: Position) => boolean {
    // Unlike the mean, the median stays in the city however wild some positions are.
    const middle = { lat: medianOf(positions, ({ lat }) => lat), lon: medianOf(positions, ({ lon }) => lon) };
    if (middle.lat < SOUTHMOST || middle.lat > NORTHMOST) {
      const where = `the trips lie around latitude ${middle.lat} and longitude ${middle.lon}, where there is no city`;
      throw new InputError(`${this.files.inner.name}: ${where}. The two ${SWAPPED}`);
    }
    return (position) => distanceKm(position, middle) <= this.options.cityRadius;
  }

  /** Those in the city. Losing most of a file is warned of, and losing almost all of its tasks is refused. */
  usable<Item>(fleet: FileFacts, end: End, items: Item[], isInCity: (item: Item) => boolean): Item[] {
    const near = items.filter(isInCity);
    const far = items.length - near.length;
    this.skip(FAR, far);
    const reasons = Object.entries({ ...fleet.lost[end], [FAR]: far + (fleet.lost[end][FAR] ?? 0) });
    const all = reasons.reduce((sum, [, count]) => sum + count, near.length);
    const givesTasks = fleet === this.fleets[0] && end === 'pickup';
    const file = fleet.columns[0]!.file;
    if (all === 0 && givesTasks) throw new InputError(`${file}: no trip begins between --from and --to`);
    if (near.length >= all / 2) return near;

    const [reason, count] = reasons.sort(([, a], [, b]) => b - a)[0]!;
    const ends = `${all.toLocaleString('en-US')} ${end === 'pickup' ? 'trips' : 'drop-offs'}`;
    const fault = reason === 'unknown zone' || (reason === FAR && far < count / 2) ? fleet.positionFault : undefined;
    const message =
      `${file}: ${near.length === 0 ? 'none' : `only ${near.length.toLocaleString('en-US')}`} of ${ends} can be used, ` +
      `with ${count.toLocaleString('en-US')} skipped as "${reason}". ${fault ?? REMEDIES[reason] ?? ''}`;
    if (givesTasks && near.length < all * LEAST_USABLE_SHARE) throw new InputError(message.trim());
    this.warn(message.trim());
    return near;
  }

  reviewFares(trips: readonly { readonly id: string; readonly reward: number }[]): void {
    const warning = wildFares(trips);
    if (warning) this.warn(warning);
  }

  /** `effect` says what it does to the replay when the partner's times miss the inner fleet's. */
  comparePeriods(inner: readonly { time: number }[], outer: readonly { time: number }[], effect: string): void {
    const missed = missedPeriod(inner, outer, timeZoneOf(this.options.timeZone));
    if (!missed) return;
    this.warn(
      `${this.outerFile!.name} covers another period than ${this.files.inner.name}: ${missed}. ${effect} ` +
        'Check the dates and time zones of both files.',
    );
  }

  /** `effect` says what rounding to a step does to the replay, if anything. */
  warnOfRounding(effect: (step: number) => string | undefined): void {
    const step = this.fleets[0]!.roundedToSeconds ?? 0;
    if (step < COARSE_SECONDS || !effect(step)) return;
    this.warn(`pick-up times are rounded to ${step === 3600 ? 'an hour' : `${step / 60} minutes`}, ${effect(step)}`);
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
    if (fleets.some(({ header }) => findNamed(header, name))) continue;
    throw new InputError(`--columns: no file has a column named ${quoted(name)}`);
  }
}
