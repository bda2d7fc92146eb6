import type { Arrival } from '../../../engine/model.ts';
import { type ByteSource, fileSource } from '../1-bytes/byte-source.ts';
import type { Cells } from '../2-table/cells.ts';
import { keyOf } from '../2-table/row.ts';
import { readTable } from '../2-table/table.ts';
import { unreadDoubts } from '../3-columns/column-doubts.ts';
import type { Column } from '../3-columns/trip-columns.ts';
import { checkCapacity } from '../4-trips/capacity.ts';
import { IdSet } from '../4-trips/id-set.ts';
import type { ReadOptions } from '../options.ts';
import type { FreedWorker } from '../trip.ts';
import { windowFilter } from '../window.ts';
import { type ColumnName, type Columns, findArrivalColumns, isArrivalColumn } from './arrival-columns.ts';

/** The arrivals of a file, sorted by time and otherwise in the file's order. Any bad row refuses the whole file. */
export async function readArrivalsFile(file: ByteSource | string, options: ReadOptions = {}): Promise<Arrival[]> {
  const source = typeof file === 'string' ? await fileSource(file) : file;

  return readTable(source, options, {
    recognises: isArrivalColumn,
    open(names) {
      const columns = findArrivalColumns(source.name, names);
      for (const doubt of unreadDoubts(names, Object.values(columns))) options.onWarning?.(`${source.name}: ${doubt}`);
      const arrivals: Arrival[] = [];
      const taskIds = new IdSet();
      const workerIds = new IdSet();
      const window = windowFilter(source.name, options);
      return {
        columns: Object.values(columns).map(({ index }) => index),
        take(cells) {
          const arrival = readArrival(cells, columns);
          if (!window.admits(arrival.time)) return;
          const ids = arrival.kind === 'task' ? taskIds : workerIds;
          if (!ids.add(arrival.id)) {
            throw cells.fault(columns.id.index, `is already the id of another ${ids === taskIds ? 'task' : 'worker'}`);
          }
          checkCapacity(source.name, arrivals.push(arrival));
        },
        finish() {
          window.requireAny();
          return arrivals.sort((a, b) => a.time - b.time);
        },
      };
    },
  });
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
