import type { Arrival } from '../../engine/model.ts';
import { InputError } from '../../input-error.ts';
import { type ByteSource, fileSource } from './byte-source.ts';
import { checkCapacity } from './capacity.ts';
import { IdSet } from './id-set.ts';
import type { ReadOptions } from './options.ts';
import type { Cells } from './tables/cells.ts';
import { keyOf, lacksHeader, listed, quoted } from './tables/row.ts';
import { readTable } from './tables/table.ts';
import { type Measure, NO_UNIT, splitName, unitOf } from './tables/units.ts';
import type { FreedWorker } from './trip.ts';
import type { Column } from './trip-columns.ts';
import { ALL_TIME, emptyWindow } from './window.ts';

const REQUIRED = ['kind', 'id', 'time', 'lat', 'lon', 'duration'] as const;
export const ARRIVAL_COLUMNS = [...REQUIRED, 'reward', 'radius', 'reputation', 'unit_cost'] as const;

/** Written only when some worker has one. */
export const OWN_TASK = 'own_task';

const NAMES = [...ARRIVAL_COLUMNS, OWN_TASK] as const;
type ColumnName = (typeof NAMES)[number];
type Columns = Record<ColumnName, Column>;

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

/** The arrivals of a file, sorted by time and otherwise in the file's order. Any bad row refuses the whole file. */
export async function readArrivalsFile(file: ByteSource | string, options: ReadOptions = {}): Promise<Arrival[]> {
  const source = typeof file === 'string' ? await fileSource(file) : file;
  const { from, to } = options.window ?? ALL_TIME;

  return readTable(source, options, {
    recognises: isArrivalColumn,
    open(names) {
      const columns = findArrivalColumns(source.name, names);
      const arrivals: Arrival[] = [];
      const taskIds = new IdSet();
      const workerIds = new IdSet();
      let first = Infinity;
      let last = -Infinity;
      return {
        columns: Object.values(columns).map(({ index }) => index),
        take(cells) {
          const arrival = readArrival(cells, columns);
          first = Math.min(first, arrival.time);
          last = Math.max(last, arrival.time);
          if (arrival.time < from || arrival.time >= to) return;
          const ids = arrival.kind === 'task' ? taskIds : workerIds;
          if (!ids.add(arrival.id)) {
            throw cells.fault(columns.id.index, `is already the id of another ${ids === taskIds ? 'task' : 'worker'}`);
          }
          checkCapacity(source.name, arrivals.push(arrival));
        },
        finish() {
          if (arrivals.length === 0) throw emptyWindow(source.name, first, last, options.timeZone);
          return arrivals.sort((a, b) => a.time - b.time);
        },
      };
    },
  });
}

export function isArrivalColumn(name: string): boolean {
  return meaningOf(name) !== undefined;
}

export function isArrivalsHeader(names: readonly string[]): boolean {
  return REQUIRED.every((required) => names.some((name) => meaningOf(name) === required));
}

export function findArrivalColumns(file: string, names: readonly string[]): Columns {
  if (lacksHeader(names)) {
    throw new InputError(
      `${file}: the file has no header. An arrivals file starts with a line such as ${ARRIVAL_COLUMNS.join(',')}. ` +
        'If it is a file of trips, name it with --inner.',
    );
  }
  // A column such as time_utc is a spare one when the file also has a plain time.
  const plain = names.map((name) => COLUMN_BY_KEY.get(keyOf(name)));
  const meanings = names.map(
    (name, index) => plain[index] ?? (plain.includes(meaningOf(name)) ? undefined : meaningOf(name)),
  );
  const missing = REQUIRED.filter((name) => !meanings.includes(name));
  if (missing.length > 0) {
    const hint = meanings.includes('kind') ? '' : ' If it is a file of trips, name it with --inner.';
    throw new InputError(
      `${file}: an arrivals file needs the column${missing.length > 1 ? 's' : ''} ${missing.join(', ')}. ` +
        `This one has ${listed(names)}.${hint}`,
    );
  }
  const repeated = NAMES.find((name) => meanings.indexOf(name) !== meanings.lastIndexOf(name));
  if (repeated) throw new InputError(`${file}: the header has the column ${repeated} twice`);
  const columnOf = (meaning: ColumnName): Column => {
    const [index, measure] = [meanings.indexOf(meaning), MEASURES[meaning]];
    if (index < 0 || !measure) return { index, unit: NO_UNIT };
    const unit = unitOf(splitName(names[index]!.replace(PER_KM, '')).notes, measure);
    if (unit) return { index, unit };
    throw new InputError(`${file}: ${quoted(names[index]!)} is not in a unit that is known for the ${meaning}`);
  };
  return Object.fromEntries(NAMES.map((name) => [name, columnOf(name)])) as Columns;
}

function meaningOf(name: string): ColumnName | undefined {
  return COLUMN_BY_KEY.get(keyOf(name)) ?? COLUMN_BY_KEY.get(splitName(name.replace(PER_KM, '')).stem);
}

function readArrival(cells: Cells, columns: Columns): Arrival | FreedWorker {
  cells.checkWidth();
  const kind = readKind(cells, columns.kind.index);
  const id = cells.text(columns.id.index);
  if (id === '') throw cells.fault(columns.id.index, 'is empty');
  const time = cells.time(columns.time.index, columns.time.unit);
  if (Number.isNaN(time)) throw cells.fault(columns.time.index, 'has no value');
  const deadline = time + within(cells, 'span', columns.duration, 'duration', 0, 1e9);
  const lat = within(cells, 'degrees', columns.lat, 'lat', -90, 90);
  const lon = within(cells, 'degrees', columns.lon, 'lon', -180, 180);
  if (kind === 'task') {
    return { kind, id, time, deadline, lat, lon, reward: within(cells, 'amount', columns.reward, 'reward', 0, 1e9) };
  }
  const radius = within(cells, 'number', columns.radius, 'radius', 0, 1e9);
  const reputation = within(cells, 'number', columns.reputation, 'reputation', 0, 1);
  const hasCost = kind === 'outer' || !Number.isNaN(cells.amount(columns.unit_cost.index, columns.unit_cost.unit));
  const unitCost = hasCost ? within(cells, 'amount', columns.unit_cost, 'unit_cost', 0, 1e9) : 0;
  const worker = { kind, id, time, deadline, lat, lon, radius, reputation, unitCost };
  const ownTask = cells.text(columns.own_task.index);
  return ownTask === '' ? worker : { ...worker, ownTask };
}

function readKind(cells: Cells, column: number): Arrival['kind'] {
  const text = cells.text(column);
  // Returning the literals, not the text, lets all arrivals share three strings.
  switch (text === 'task' || text === 'inner' || text === 'outer' ? text : keyOf(text)) {
    case 'task':
      return 'task';
    case 'inner':
      return 'inner';
    case 'outer':
      return 'outer';
    default:
      throw cells.fault(column, 'must be task, inner or outer');
  }
}

function within(
  cells: Cells,
  as: 'number' | 'span' | 'degrees' | 'amount',
  { index: column, unit }: Column,
  name: ColumnName,
  least: number,
  most: number,
): number {
  const value = cells[as](column, unit);
  if (value >= least && value <= most) return value;
  if (column < 0) throw cells.rowFault(`this row needs a ${name}, and the file has no such column`);
  if (Number.isNaN(value)) throw cells.fault(column, 'has no value');
  throw cells.fault(column, `must be from ${least} to ${most.toLocaleString('en-US')}`);
}
