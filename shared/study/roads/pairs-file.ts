import type { Position } from '../../engine/model.ts';
import { InputError } from '../../input-error.ts';
import type { ByteSource } from '../trips/1-bytes/byte-source.ts';
import { type Cells, type Column, RowError } from '../trips/2-table/cells.ts';
import { readTable, type TableOptions } from '../trips/2-table/table.ts';
import { unreadDoubts } from '../trips/3-columns/column-doubts.ts';
import { findTripColumns, isTripColumn } from '../trips/3-columns/trip-columns.ts';
import { listed } from '../trips/wording.ts';

export const PAIR_COLUMNS = ['from_lat', 'from_lon', 'to_lat', 'to_lon'];

/** A value that could not be read is NaN. */
export interface PositionPair {
  readonly from: Position;
  readonly to: Position;
}

/** A pair is read as the two ends of a trip. */
const MEANINGS = ['pickup-lat', 'pickup-lon', 'dropoff-lat', 'dropoff-lon'] as const;

const MOST_WARNINGS = 5;

/**
 * Reads a table of `from_lat,from_lon,to_lat,to_lon`. Results are told apart by row, so a row with a fault keeps its
 * place, and gets a warning. A file in which every row has one is refused.
 */
export function readPairsFile(source: ByteSource, options: TableOptions = {}): Promise<PositionPair[]> {
  return readTable(source, options, {
    recognises: (name) => isTripColumn(name, new Map()),
    open(names) {
      const found = findTripColumns(source.name, names, new Map());
      const columns = MEANINGS.map((meaning, n) => {
        const { index, tied, others } = found[meaning];
        if (index >= 0) return found[meaning];
        const fault =
          tied.length > 0 ? 'has more than one' : others.length > 0 ? 'has an unknown unit in its' : 'has no';
        throw new InputError(`${source.name}: the file ${fault} column ${PAIR_COLUMNS[n]}. It has ${listed(names)}.`);
      });
      for (const doubt of unreadDoubts(names, columns)) options.onWarning?.(`${source.name}: ${doubt}`);
      const pairs: PositionPair[] = [];
      const faults: RowError[] = [];
      let faultyRows = 0;
      return {
        columns: columns.map(({ index }) => index),
        take(cells) {
          const values = columns.map((column, n) => degreesIn(cells, column, n % 2 ? 180 : 90));
          const fault = values.find((value) => value instanceof RowError);
          if (fault && faultyRows++ < MOST_WARNINGS) faults.push(fault);
          const at = (n: number): number => (typeof values[n] === 'number' ? values[n] : Number.NaN);
          pairs.push({ from: { lat: at(0), lon: at(1) }, to: { lat: at(2), lon: at(3) } });
        },
        finish() {
          if (faultyRows > 0 && faultyRows === pairs.length) throw new InputError(faults[0]!.message);
          for (const { message } of faults)
            options.onWarning?.(`${message.replace(/\.$/, '')}. That row has no result.`);
          const more = faultyRows - faults.length;
          if (more > 0)
            options.onWarning?.(`${source.name}: in all, ${faultyRows} rows have a fault, and so no result.`);
          return pairs;
        },
      };
    },
  });
}

function degreesIn(cells: Cells, { index, unit }: Column, most: number): number | RowError {
  try {
    cells.checkWidth();
    const value = cells.degrees(index, unit);
    if (Math.abs(value) <= most) return value;
    return cells.fault(index, Number.isNaN(value) ? 'has no value' : `must be from -${most} to ${most}`);
  } catch (error) {
    if (error instanceof RowError) return error;
    throw error;
  }
}
