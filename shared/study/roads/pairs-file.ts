import type { Position } from '../../engine/model.ts';
import { InputError } from '../../input-error.ts';
import type { ByteSource } from '../trips/1-bytes/byte-source.ts';
import type { Cells } from '../trips/2-table/cells.ts';
import { listed } from '../trips/2-table/row.ts';
import { readTable, type TableOptions } from '../trips/2-table/table.ts';
import { unreadDoubts } from '../trips/3-columns/column-doubts.ts';
import { type Column, findTripColumns, isTripColumn } from '../trips/3-columns/trip-columns.ts';

export const PAIR_COLUMNS = ['from_lat', 'from_lon', 'to_lat', 'to_lon'];

export interface PositionPair {
  readonly from: Position;
  readonly to: Position;
}

/** A pair is read as the two ends of a trip. */
const MEANINGS = ['pickup-lat', 'pickup-lon', 'dropoff-lat', 'dropoff-lon'] as const;

/** Reads a table of `from_lat,from_lon,to_lat,to_lon`. Results are told apart by row, so no row is ever skipped. */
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
      return {
        columns: columns.map(({ index }) => index),
        take(cells) {
          cells.checkWidth();
          const positionAt = (n: number): Position => ({
            lat: degreesIn(cells, columns[n]!, 90),
            lon: degreesIn(cells, columns[n + 1]!, 180),
          });
          pairs.push({ from: positionAt(0), to: positionAt(2) });
        },
        finish: () => pairs,
      };
    },
  });
}

function degreesIn(cells: Cells, { index, unit }: Column, most: number): number {
  const value = cells.degrees(index, unit);
  if (Math.abs(value) <= most) return value;
  throw cells.fault(index, Number.isNaN(value) ? 'has no value' : `must be from -${most} to ${most}`);
}
