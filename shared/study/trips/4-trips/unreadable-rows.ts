import { InputError } from '../../../input-error.ts';
import { RowError } from '../2-table/cells.ts';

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
  count = 0;
  /** The faults of the first few. */
  readonly named: string[] = [];

  /** Notes a row's fault, and throws any other error on. */
  add(error: unknown, rowsRead: number): void {
    if (!(error instanceof RowError)) throw error;
    if (this.named.length < FEW) this.named.push(error.message);
    if (++this.count >= ENOUGH_TO_JUDGE) this.requireFew(rowsRead);
  }

  requireFew(rowsRead: number): void {
    if (this.count <= Math.max(rowsRead * TOLERATED_SHARE, Math.min(FEW, rowsRead / 3))) return;
    const others = this.count > 1 ? ` (${this.count} of the first ${rowsRead} rows cannot be read)` : '';
    throw new InputError(`${this.named[0]}${others}`);
  }
}
