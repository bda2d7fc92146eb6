import { InputError } from '../../input-error.ts';
import { RowError } from './tables/cells.ts';

const TOLERATED_SHARE = 0.01;
/** With this many bad rows there is no need to read on before judging the file. */
const ENOUGH_TO_JUDGE = 1000;

/**
 * Published months hold a few garbled rows, which should not stop a replay. Many of them mean that the file is being
 * misread, and a result from the rest would mislead.
 */
export class UnreadableRows {
  count = 0;
  first: RowError | undefined;

  /** Notes a row's fault, and throws any other error on. */
  add(error: unknown, rowsRead: number): void {
    if (!(error instanceof RowError)) throw error;
    this.first ??= error;
    if (++this.count >= ENOUGH_TO_JUDGE) this.requireFew(rowsRead);
  }

  requireFew(rowsRead: number): void {
    if (this.count <= rowsRead * TOLERATED_SHARE) return;
    const others = this.count > 1 ? ` (${this.count} of the first ${rowsRead} rows cannot be read)` : '';
    throw new InputError(`${this.first!.message}${others}`);
  }
}
