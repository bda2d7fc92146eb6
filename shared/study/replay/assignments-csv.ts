import { stringify } from 'csv-stringify/sync';
import type { TimedAssignment } from './run.ts';

const ROWS_PER_PIECE = 10_000;

/**
 * The assignments as CSV, piece by piece. Ids are written exactly as they came, so they join with the arrivals. An
 * exchange's have both firms too, and as those names come from a file, a cell that a spreadsheet would run is escaped.
 */
export function* assignmentsCsv(
  assignments: readonly Omit<TimedAssignment, 'bonus'>[],
  ofExchange = false,
): Generator<string> {
  const columns = ['time', 'task', 'worker', 'payment', ...(ofExchange ? ['taskFirm', 'workerFirm'] : [])];
  yield stringify([columns]);
  for (let start = 0; start < assignments.length; start += ROWS_PER_PIECE) {
    const rows = assignments
      .slice(start, start + ROWS_PER_PIECE)
      .map(({ time, task, worker, payment }) =>
        [time, task.id, worker.id, payment, task.platform, worker.platform].slice(0, columns.length),
      );
    yield stringify(rows, { escape_formulas: ofExchange });
  }
}
