import { distanceKm } from '../../engine/geo.ts';
import type { Position, Worker } from '../../engine/model.ts';
import { InputError } from '../../input-error.ts';
import type { ByteSource } from './1-bytes/byte-source.ts';
import { findNamed, parseColumnMap } from './3-columns/column-map.ts';
import type { ColumnReading } from './3-columns/trip-layout.ts';
import { FAR } from './4-trips/locators.ts';
import type { RewardNotes } from './4-trips/rewards.ts';
import { type Conversion, type Fleet, readFleet } from './4-trips/trip-pass.ts';
import { citiesOf } from './5-checks/city.ts';
import { checkCities, checkLosses } from './5-checks/losses.ts';
import type { TripReadOptions } from './options.ts';
import { quoted } from './wording.ts';
import { readZones } from './zones/zone-files.ts';

export interface TripFiles {
  readonly inner: ByteSource;
  /** Default: none or, when an outer company is named, the inner fleet's file. */
  readonly outer?: ByteSource;
  readonly zones?: ByteSource;
}

/** What a reader has to say of its input. What it says of rewards is of the inner file's. */
export interface InputNotes extends RewardNotes {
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
  /** Present when the inner file's pick-up times are rounded to a minute or more. */
  readonly roundedToSeconds?: number;
  /** Present when the outer file has too few columns for a fleet replay. */
  readonly outerLacks?: Fleet['lacks'];
}

type Placed = Position & { readonly dropoff?: Position };

/**
 * Reads both fleets' files, and keeps what lies in the inner fleet's city. A caller's own checks go through `warn`,
 * which adds to the notes.
 */
export async function readFleets<Start extends Placed, Finish extends Placed>(
  files: TripFiles,
  given: TripReadOptions,
  conversionFor: (kind: Worker['kind']) => Conversion<Start, Finish>,
) {
  const warnings: string[] = [];
  function warn(message: string | undefined): void {
    if (message === undefined || warnings.includes(message)) return;
    warnings.push(message);
    given.onWarning?.(message);
  }
  const options = { ...given, onWarning: warn };
  const zones = files.zones && (await readZones(files.zones, { encoding: options.encoding }));
  const read = (source: ByteSource, kind: Worker['kind']) =>
    readFleet({ source, kind, zones, options }, conversionFor(kind));
  const outerFile = files.outer ?? (options.outerCompany === undefined ? undefined : files.inner);
  const fleets = [await read(files.inner, 'inner'), ...(outerFile ? [await read(outerFile, 'outer')] : [])];

  for (const name of new Set(parseColumnMap(options.columns).values())) {
    if (fleets.some(({ layout }) => findNamed(layout.header.names, name)) || options.mayBeElsewhere?.(name)) continue;
    throw new InputError(`--columns: no file has a column named ${quoted(name)}.`);
  }
  if (outerFile?.name === files.inner.name && !(options.innerCompany && options.outerCompany)) {
    warn('some trips count for both fleets. Tell them apart with --inner-company and --outer-company.');
  }
  const skipped: Record<string, number> = {};
  const skip = ([reason, count]: [string, number]): void => {
    if (count > 0) skipped[reason] = (skipped[reason] ?? 0) + count;
  };
  for (const { lost } of fleets) [lost.pickup, lost.dropoff].flatMap(Object.entries).forEach(skip);

  const positions = fleets.flatMap(({ pickup, dropoff }) => [pickup, dropoff]).find((ends) => ends.length > 0) ?? [];
  const cities = citiesOf(positions, options.cityRadius);
  warn(checkCities(files.inner.name, cities));
  const isNear = (position: Position): boolean => distanceKm(position, cities[0]) <= options.cityRadius;
  const isInCity = (item: Placed): boolean => isNear(item) && (!item.dropoff || isNear(item.dropoff));
  const [inner, outer] = fleets.map((whole, n) => {
    const fleet = { ...whole, pickup: whole.pickup.filter(isInCity), dropoff: whole.dropoff.filter(isInCity) };
    const elsewhere = n > 0 ? 0 : cities.slice(1).reduce((sum, { size }) => sum + size, 0);
    for (const end of ['pickup', 'dropoff'] as const) {
      const far = whole[end].length - fleet[end].length;
      skip([FAR, far]);
      warn(checkLosses(fleet, end, { far, elsewhere, givesTasks: n === 0 && end === 'pickup' }));
    }
    return fleet;
  }) as [Fleet<Start, Finish>, Fleet<Start, Finish>?];

  const readings = new Map(fleets.flatMap((fleet) => fleet.readings).map((one) => [`${one.meaning} ${one.file}`, one]));
  const { header, columns } = inner.layout;
  const notes: InputNotes = {
    skipped,
    warnings,
    columns: [...readings.values()],
    ...inner.rewards,
    idColumn: columns.id.index < 0 ? header.names[columns.id.others[0] ?? -1] : undefined,
    timeZone: options.timeZone,
    roundedToSeconds: inner.roundedToSeconds,
    outerLacks: outer?.lacks,
  };
  return { inner, outer, notes, warn };
}
