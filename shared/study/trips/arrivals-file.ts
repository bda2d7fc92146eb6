import type { Arrival } from '../../engine/model.ts';
import { InputError } from '../../input-error.ts';
import { type ByteSource, fileSource } from './byte-source.ts';
import { checkCapacity } from './capacity.ts';
import { IdSet } from './id-set.ts';
import type { ReadOptions } from './options.ts';
import type { Cells } from './tables/cells.ts';
import { keyOf, listed } from './tables/row.ts';
import { readTable } from './tables/table.ts';
import { ALL_TIME, emptyWindow } from './window.ts';

const REQUIRED = ['kind', 'id', 'time', 'lat', 'lon', 'duration'] as const;
export const ARRIVAL_COLUMNS = [...REQUIRED, 'reward', 'radius', 'reputation', 'unit_cost'] as const;

type ColumnName = (typeof ARRIVAL_COLUMNS)[number];
type Columns = Record<ColumnName, number>;

const COLUMN_BY_KEY = new Map<string, ColumnName>([
  ...ARRIVAL_COLUMNS.map((name) => [keyOf(name), name] as const),
  ['latitude', 'lat'],
  ['longitude', 'lon'],
  ['lng', 'lon'],
]);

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
        columns: Object.values(columns),
        take(cells) {
          const arrival = readArrival(cells, columns);
          first = Math.min(first, arrival.time);
          last = Math.max(last, arrival.time);
          if (arrival.time < from || arrival.time >= to) return;
          const ids = arrival.kind === 'task' ? taskIds : workerIds;
          if (!ids.add(arrival.id)) {
            throw cells.fault(columns.id, `is already the id of another ${ids === taskIds ? 'task' : 'worker'}`);
          }
          checkCapacity(source.name, arrivals.push(arrival));
        },
        finish() {
          if (arrivals.length === 0) throw emptyWindow(source.name, first, last);
          return arrivals.sort((a, b) => a.time - b.time);
        },
      };
    },
  });
}

export function isArrivalColumn(name: string): boolean {
  return COLUMN_BY_KEY.has(keyOf(name));
}

export function isArrivalsHeader(names: readonly string[]): boolean {
  return REQUIRED.every((required) => names.some((name) => COLUMN_BY_KEY.get(keyOf(name)) === required));
}

export function findArrivalColumns(file: string, names: readonly string[]): Columns {
  const meanings = names.map((name) => COLUMN_BY_KEY.get(keyOf(name)));
  const missing = REQUIRED.filter((name) => !meanings.includes(name));
  if (missing.length > 0) {
    const hint = meanings.includes('kind') ? '' : ' If it is a file of trips, name it with --inner.';
    throw new InputError(
      `${file}: an arrivals file needs the column${missing.length > 1 ? 's' : ''} ${missing.join(', ')}. ` +
        `This one has ${listed(names)}.${hint}`,
    );
  }
  const repeated = ARRIVAL_COLUMNS.find((name) => meanings.indexOf(name) !== meanings.lastIndexOf(name));
  if (repeated) throw new InputError(`${file}: the header has the column ${repeated} twice`);
  return Object.fromEntries(ARRIVAL_COLUMNS.map((name) => [name, meanings.indexOf(name)])) as Columns;
}

function readArrival(cells: Cells, columns: Columns): Arrival {
  cells.checkWidth();
  const kind = readKind(cells, columns.kind);
  const id = cells.text(columns.id);
  if (id === '') throw cells.fault(columns.id, 'is empty');
  const time = cells.time(columns.time);
  if (Number.isNaN(time)) throw cells.fault(columns.time, 'has no value');
  const deadline = time + within(cells, columns.duration, 'duration', 0, 1e9);
  const lat = within(cells, columns.lat, 'lat', -90, 90);
  const lon = within(cells, columns.lon, 'lon', -180, 180);
  if (kind === 'task') {
    return { kind, id, time, deadline, lat, lon, reward: within(cells, columns.reward, 'reward', 0, 1e9) };
  }
  const radius = within(cells, columns.radius, 'radius', 0, 1e9);
  const reputation = within(cells, columns.reputation, 'reputation', 0, 1);
  const hasCost = kind === 'outer' || !Number.isNaN(cells.number(columns.unit_cost));
  const unitCost = hasCost ? within(cells, columns.unit_cost, 'unit_cost', 0, 1e9) : 0;
  return { kind, id, time, deadline, lat, lon, radius, reputation, unitCost };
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

function within(cells: Cells, column: number, name: ColumnName, least: number, most: number): number {
  const value = cells.number(column);
  if (value >= least && value <= most) return value;
  if (column < 0) throw cells.rowFault(`this row needs a ${name}, and the file has no such column`);
  if (Number.isNaN(value)) throw cells.fault(column, 'has no value');
  throw cells.fault(column, `must be from ${least} to ${most.toLocaleString('en-US')}`);
}
