import { getHeapStatistics } from 'node:v8';
import { InputError } from '../../../input-error.ts';
import { figure } from '../wording.ts';

/** Heap that an arrival takes while it is read and replayed, with room to spare. */
const BYTES_PER_ARRIVAL = 400;
const MAX_ARRIVALS = Math.min(10_000_000, Math.floor(getHeapStatistics().heap_size_limit / BYTES_PER_ARRIVAL));

/** Refuses an input before it exhausts the memory. */
export function checkCapacity(file: string, arrivals: number): void {
  if (arrivals <= MAX_ARRIVALS) return;
  throw new InputError(
    `${file}: more than ${figure(MAX_ARRIVALS)} tasks and workers do not fit in memory. ` +
      'Choose a shorter period with --from and --to.',
  );
}
