import { InputError } from '../../../input-error.ts';
import { type Cells, RowError } from '../2-table/cells.ts';

const TOLERATED_SHARE = 0.01;
/** A short file may have this many, each of which is named, if they are at most a third of it. */
const FEW = 5;
/** With this many bad rows there is no need to read on before judging the file. */
const ENOUGH_TO_JUDGE = 1000;

/**
 * Published months hold a few garbled rows, which should not stop a replay. Many of them mean that the file is being
 * misread, and a result from the rest would mislead.
 */
export class UnreadableRows {
  /** How many rows were tried, and how many of them could not be read. */
  rows = 0;
  count = 0;
  /** The faults of the first few. */
  readonly named: string[] = [];

  /** Reads one row. It notes a fault of that row, and throws any other error on. */
  attempt(read: (cells: Cells) => void, cells: Cells): void {
    this.rows++;
    try {
      read(cells);
    } catch (error) {
      if (!(error instanceof RowError)) throw error;
      if (this.named.length < FEW) this.named.push(error.message);
      if (++this.count >= ENOUGH_TO_JUDGE) this.requireFew();
    }
  }

  requireFew(): void {
    if (this.count <= Math.max(this.rows * TOLERATED_SHARE, Math.min(FEW, this.rows / 3))) return;
    const others = this.count > 1 ? ` In all, ${this.count} of the first ${this.rows} rows cannot be read.` : '';
    throw new InputError(`${this.named[0]}${others}`);
  }
}
