import type { Worker } from '../../engine/model.ts';
import { InputError } from '../../input-error.ts';
import type { ByteSource } from './1-bytes/byte-source.ts';
import { readTable } from './2-table/table.ts';
import { findNamed, parseColumnMap } from './3-columns/column-map.ts';
import type { ColumnReading } from './3-columns/trip-layout.ts';
import { FAR } from './4-trips/locators.ts';
import { hasTariff, type RewardNotes } from './4-trips/rewards.ts';
import { type Conversion, type Fleet, fleetReader } from './4-trips/trip-pass.ts';
import { type Placed, withinCity } from './5-checks/losses.ts';
import { wildFares } from './5-checks/oddities.ts';
import type { TripReadOptions } from './options.ts';
import type { Trip } from './trip.ts';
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
  readonly outerLacks?: 'pick-ups' | 'fares';
}

/**
 * Reads both fleets' files, and keeps what lies in the inner fleet's city. A caller's own checks go through `warn`,
 * which adds to the notes.
 */
export async function readFleets<Start extends Placed & Pick<Trip, 'id' | 'reward'>, Finish extends Placed>(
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
  const zones = files.zones && (await readZones(files.zones, { encoding: given.encoding }));
  const options = { ...given, zones, onWarning: warn };
  const read = (source: ByteSource, kind: Worker['kind']) =>
    readTable(source, options, fleetReader(kind, conversionFor(kind), options));
  const outerFile = files.outer ?? (options.outerCompany === undefined ? undefined : files.inner);
  const fleets = [await read(files.inner, 'inner'), ...(outerFile ? [await read(outerFile, 'outer')] : [])];

  for (const name of new Set(parseColumnMap(options.columns).values())) {
    if (fleets.some(({ layout }) => findNamed(layout.header.names, name)) || options.mayBeElsewhere?.(name)) continue;
    throw new InputError(`--columns: no file has a column named ${quoted(name)}.`);
  }
  if (outerFile?.name === files.inner.name && !(options.innerCompany && options.outerCompany)) {
    warn('some trips count for both fleets. Tell them apart with --inner-company and --outer-company.');
  }
  const [inner, outer] = withinCity(fleets, options.cityRadius, warn) as [Fleet<Start, Finish>, Fleet<Start, Finish>?];
  for (const fleet of [inner, outer]) warn(wildFares(fleet?.pickup ?? []));

  const skipped: Record<string, number> = {};
  for (const [reason, count] of fleets.flatMap(({ lost }) => [lost.pickup, lost.dropoff].flatMap(Object.entries))) {
    skipped[reason] = (skipped[reason] ?? 0) + count;
  }
  const far = countEnds(fleets) - countEnds(outer ? [inner, outer] : [inner]);
  if (far > 0) skipped[FAR] = (skipped[FAR] ?? 0) + far;
  const readings = new Map(fleets.flatMap((fleet) => fleet.readings).map((one) => [`${one.meaning} ${one.file}`, one]));
  const { header, columns } = inner.layout;
  const notes: InputNotes = {
    skipped,
    warnings,
    columns: [...readings.values()],
    ...inner.notes,
    idColumn: columns.id.index < 0 ? header.names[columns.id.others[0] ?? -1] : undefined,
    timeZone: options.timeZone,
    outerLacks: outer && lackOf(outer, options, zones !== undefined),
  };
  return { inner, outer, notes, warn };
}

function countEnds(fleets: readonly Fleet[]): number {
  return fleets.reduce((sum, { pickup, dropoff }) => sum + pickup.length + dropoff.length, 0);
}

function lackOf({ layout: { gives } }: Fleet, options: TripReadOptions, hasZones: boolean): InputNotes['outerLacks'] {
  if (!gives('pickup-time') || !gives('pickup') || !(hasZones || gives('pickup-lat'))) return 'pick-ups';
  return hasTariff(options) || gives('reward') ? undefined : 'fares';
}
