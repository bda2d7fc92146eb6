import type { Position } from '../../engine/model.ts';
import { InputError } from '../../input-error.ts';
import type { ByteSource } from '../trips/byte-source.ts';
import type { Cells } from '../trips/tables/cells.ts';
import { keyOf, listed } from '../trips/tables/row.ts';
import { readTable, type TableOptions } from '../trips/tables/table.ts';

export const PAIR_COLUMNS = ['from_lat', 'from_lon', 'to_lat', 'to_lon'];

export interface PositionPair {
  readonly from: Position;
  readonly to: Position;
}

const meaningOf = (name: string): string =>
  keyOf(name)
    .replace(/latitude$/, 'lat')
    .replace(/(lng|long|longitude)$/, 'lon');
const MEANINGS = PAIR_COLUMNS.map(meaningOf);

/** Reads a table of `from_lat,from_lon,to_lat,to_lon`. Results are told apart by row, so no row is ever skipped. */
export function readPairsFile(source: ByteSource, options: TableOptions = {}): Promise<PositionPair[]> {
  return readTable(source, options, {
    recognises: (name) => MEANINGS.includes(meaningOf(name)),
    open(names) {
      const meanings = names.map(meaningOf);
      const columns = MEANINGS.map((meaning, n) => {
        const column = meanings.indexOf(meaning);
        if (column >= 0 && column === meanings.lastIndexOf(meaning)) return column;
        const fault = column < 0 ? 'has no' : 'has more than one';
        throw new InputError(`${source.name}: the file ${fault} column ${PAIR_COLUMNS[n]}. It has ${listed(names)}.`);
      });
      const pairs: PositionPair[] = [];
      return {
        columns,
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

function degreesIn(cells: Cells, column: number, most: number): number {
  const value = cells.number(column);
  if (Math.abs(value) <= most) return value;
  throw cells.fault(column, Number.isNaN(value) ? 'has no value' : `must be from -${most} to ${most}`);
}
