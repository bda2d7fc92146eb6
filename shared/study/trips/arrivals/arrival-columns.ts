import { InputError } from '../../../input-error.ts';
import type { Column } from '../2-table/cells.ts';
import { type Header, keyOf, lacksHeader } from '../2-table/row.ts';
import { unitAmong } from '../notation/remarks.ts';
import { type Measure, NO_UNIT, splitName } from '../notation/units.ts';
import { listed, quoted } from '../wording.ts';

const REQUIRED = ['kind', 'id', 'time', 'lat', 'lon', 'duration'] as const;
export const ARRIVAL_COLUMNS = [...REQUIRED, 'reward', 'radius', 'reputation', 'unit_cost'] as const;

/** Written only when some worker has one. */
export const OWN_TASK = 'own_task';

const NAMES = [...ARRIVAL_COLUMNS, OWN_TASK] as const;
export type ColumnName = (typeof NAMES)[number];
export type Columns = Record<ColumnName, Column>;

const COLUMN_BY_KEY = new Map<string, ColumnName>([
  ...NAMES.map((name) => [keyOf(name), name] as const),
  ['latitude', 'lat'],
  ['longitude', 'lon'],
  ['lng', 'lon'],
]);
const MEASURES: Partial<Record<ColumnName, Measure>> = {
  ...{ time: 'moment', lat: 'angle', lon: 'angle', duration: 'span' },
  ...{ reward: 'money', radius: 'distance', reputation: 'share', unit_cost: 'money' },
};
/** What a unit cost is always for. */
const PER_KM = /(?:\/|per[ _]?)km/i;

export function isArrivalColumn(name: string): boolean {
  return meaningOf(name) !== undefined;
}

export function isArrivalsHeader(names: readonly string[]): boolean {
  return REQUIRED.every((required) => names.some((name) => meaningOf(name) === required));
}

export function findArrivalColumns({ file, names }: Header): Columns {
  // A column such as time_utc is a spare one when the file also has a plain time.
  const plain = names.map((name) => COLUMN_BY_KEY.get(keyOf(name)));
  const meanings = names.map(
    (name, index) => plain[index] ?? (plain.includes(meaningOf(name)) ? undefined : meaningOf(name)),
  );
  const missing = REQUIRED.filter((name) => !meanings.includes(name));
  if (missing.length > 0) {
    const needed = `an arrivals file needs the column${missing.length > 1 ? 's' : ''} ${missing.join(', ')}`;
    const hint = meanings.includes('kind') ? '' : ' If it is a file of trips, name it with --inner.';
    throw new InputError(
      `${file}: ${needed}. This one has ${lacksHeader(names) ? 'no header' : listed(names)}.${hint}`,
    );
  }
  const repeated = NAMES.find((name) => meanings.indexOf(name) !== meanings.lastIndexOf(name));
  if (repeated) throw new InputError(`${file}: the header has the column ${repeated} twice.`);
  const columnOf = (meaning: ColumnName): Column => {
    const [index, measure] = [meanings.indexOf(meaning), MEASURES[meaning]];
    if (index < 0 || !measure) return { index, unit: NO_UNIT };
    const unit = unitAmong(splitName(names[index]!.replace(PER_KM, '')).notes, measure);
    if (unit) return { index, unit };
    throw new InputError(`${file}: ${quoted(names[index]!)} is not in a unit that is known for the ${meaning}.`);
  };
  return Object.fromEntries(NAMES.map((name) => [name, columnOf(name)])) as Columns;
}

function meaningOf(name: string): ColumnName | undefined {
  return COLUMN_BY_KEY.get(keyOf(name)) ?? COLUMN_BY_KEY.get(splitName(name.replace(PER_KM, '')).stem);
}
