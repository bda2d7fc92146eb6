import type { Arrival } from '../../../engine/model.ts';
import { type ByteSource, fileSource } from '../1-bytes/byte-source.ts';
import type { Cells, Column } from '../2-table/cells.ts';
import { keyOf } from '../2-table/row.ts';
import { readTable } from '../2-table/table.ts';
import { unreadDoubts } from '../3-columns/column-doubts.ts';
import { checkCapacity } from '../4-trips/capacity.ts';
import { IdSet } from '../4-trips/id-set.ts';
import type { ReadOptions } from '../options.ts';
import type { FreedWorker } from '../trip.ts';
import { windowFilter } from '../window.ts';
import { type ColumnName, type Columns, findArrivalColumns, isArrivalColumn } from './arrival-columns.ts';

const KINDS = ['task', 'inner', 'outer'] as const;
type Reading = 'number' | 'span' | 'degrees' | 'amount';

/** The arrivals of a file, sorted by time and otherwise in the file's order. Any bad row refuses the whole file. */
export async function readArrivalsFile(file: ByteSource | string, options: ReadOptions = {}): Promise<Arrival[]> {
  const source = typeof file === 'string' ? await fileSource(file) : file;

  return readTable(source, options, {
    recognises: isArrivalColumn,
    open(names, header) {
      const columns = findArrivalColumns(header);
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
            throw cells.fault(columns.id.index, `is already the id of another ${ids === taskIds ? 'task' : 'worker'}.`);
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
  const written = cells.text(columns.kind.index);
  // Keeping the literal, not the text, lets all arrivals share three strings.
  const kind = KINDS.find((one) => one === written) ?? KINDS.find((one) => one === keyOf(written));
  if (!kind) throw cells.fault(columns.kind.index, 'must be task, inner or outer.');
  const id = cells.text(columns.id.index);
  if (id === '') throw cells.fault(columns.id.index, 'is empty.');
  const time = cells.time(columns.time.index, columns.time.unit);
  if (Number.isNaN(time)) throw cells.fault(columns.time.index, 'has no value.');
  const deadline = time + required(cells, 'span', columns.duration, 'duration');
  const lat = required(cells, 'degrees', columns.lat, 'lat', 90);
  const lon = required(cells, 'degrees', columns.lon, 'lon', 180);
  if (kind === 'task') {
    return { kind, id, time, deadline, lat, lon, reward: required(cells, 'amount', columns.reward, 'reward') };
  }
  const radius = required(cells, 'number', columns.radius, 'radius');
  const reputation = required(cells, 'number', columns.reputation, 'reputation', 1);
  const hasCost = kind === 'outer' || !Number.isNaN(cells.amount(columns.unit_cost.index, columns.unit_cost.unit));
  const unitCost = hasCost ? required(cells, 'amount', columns.unit_cost, 'unit_cost') : 0;
  const worker = { kind, id, time, deadline, lat, lon, radius, reputation, unitCost };
  const ownTask = cells.text(columns.own_task.index);
  return ownTask === '' ? worker : { ...worker, ownTask };
}

/** A number that the row must have, and that is never below 0 unless it is in degrees. */
function required(cells: Cells, as: Reading, { index, unit }: Column, name: ColumnName, most = 1e9): number {
  if (index < 0) throw cells.rowFault(`this row needs a ${name}, and the file has no such column.`);
  return cells.within(index, cells[as](index, unit), as === 'degrees' ? -most : 0, most);
}
